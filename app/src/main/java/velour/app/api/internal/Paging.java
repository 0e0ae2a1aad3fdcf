package velour.app.api.internal;

import java.util.List;
import velour.http.HttpException;
import velour.http.Request;

/** The part of a long list that a request asks for with {@code page}, counted from 1, and {@code limit}. */
public record Paging(int page, int limit) {
    private static final int DEFAULT_LIMIT = 20;
    private static final int HIGHEST_LIMIT = 100;

    /**
     * A limit above 100 counts as 100.
     *
     * @throws HttpException 400, if either parameter is not a whole number from 1 up
     */
    public static Paging of(Request request) {
        return new Paging(number(request, "page", 1), Math.min(HIGHEST_LIMIT, number(request, "limit", DEFAULT_LIMIT)));
    }

    /** The position after this part's last item, in a list of this size. */
    public int end(int size) {
        return (int) Math.min(size, (long) page * limit);
    }

    /** Empty past the end of the list. */
    public <T> List<T> slice(List<T> all) {
        return all.subList((int) Math.min(all.size(), (page - 1L) * limit), end(all.size()));
    }

    private static int number(Request request, String name, int fallback) {
        String given = request.query(name).orElse("");
        if (given.isEmpty()) {
            return fallback;
        }
        if (!given.matches("[1-9][0-9]{0,8}")) {
            throw new HttpException(400, "The parameter \"" + name + "\" must be a whole number from 1 to 999999999.");
        }
        return Integer.parseInt(given);
    }
}
