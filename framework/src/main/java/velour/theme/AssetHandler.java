package velour.theme;

import org.jspecify.annotations.Nullable;
import velour.http.Handler;
import velour.http.HttpException;
import velour.http.Request;
import velour.http.Response;

/** Serves the theme's assets. Only a URL with the current fingerprint may be kept for good. */
record AssetHandler(Theme theme) implements Handler {
    @Override
    public Response handle(Request request) {
        return theme.currentAssets()
                .find(request.param("path"))
                .map(asset -> choose(asset, request))
                .orElseThrow(() -> new HttpException(404));
    }

    @Override
    public @Nullable Response ready(Request request) {
        return theme.currentAssets()
                .loaded(request.param("path"))
                .map(asset -> choose(asset, request))
                .orElse(null);
    }

    private static Response choose(Assets.Asset asset, Request request) {
        return request.queryString().equals("v=" + asset.fingerprint()) ? asset.lasting() : asset.plain();
    }
}
