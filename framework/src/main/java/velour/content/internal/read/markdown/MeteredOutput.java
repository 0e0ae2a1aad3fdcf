package velour.content.internal.read.markdown;

/** Collects HTML, and charges it to the {@link Budget}. */
final class MeteredOutput implements Appendable {
    private final StringBuilder html = new StringBuilder(1024);
    private final Budget budget = Budget.current();

    @Override
    public Appendable append(CharSequence text) {
        budget.spendOutput(text.length());
        html.append(text);
        return this;
    }

    @Override
    public Appendable append(CharSequence text, int start, int end) {
        return append(text.subSequence(start, end));
    }

    @Override
    public Appendable append(char c) {
        return append(String.valueOf(c));
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
