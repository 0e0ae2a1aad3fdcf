package velour.theme;

import java.util.List;

/** Unicode's plural forms, for whole numbers. ICU has them all, but is 14 MB. A language not named here counts as English does. */
final class Plurals {
    private Plurals() {}

    static String formOf(String language, long n) {
        long tens = n % 100;
        boolean endsInOne = n % 10 == 1 && tens != 11;
        boolean endsInFew = n % 10 >= 2 && n % 10 <= 4 && (tens < 12 || tens > 14);
        return switch (language) {
            case "id", "ja", "km", "ko", "lo", "ms", "my", "th", "vi", "zh" -> "other";
            case "am", "bn", "fa", "fr", "gu", "hi", "hy", "kn", "pt" -> n <= 1 ? "one" : "other";
            case "is", "mk" -> endsInOne ? "one" : "other";
            case "be", "ru", "uk" -> endsInOne ? "one" : endsInFew ? "few" : "many";
            case "bs", "hr", "sr" -> endsInOne ? "one" : endsInFew ? "few" : "other";
            case "pl" -> n == 1 ? "one" : endsInFew ? "few" : "many";
            case "cs", "sk" -> n == 1 ? "one" : n >= 2 && n <= 4 ? "few" : "other";
            case "ro" -> n == 1 ? "one" : n == 0 || (tens >= 1 && tens <= 19) ? "few" : "other";
            case "he" -> n == 1 ? "one" : n == 2 ? "two" : "other";
            case "ar" ->
                n <= 2 ? List.of("zero", "one", "two").get((int) n) : tens >= 11 ? "many" : tens >= 3 ? "few" : "other";
            default -> n == 1 ? "one" : "other";
        };
    }
}
