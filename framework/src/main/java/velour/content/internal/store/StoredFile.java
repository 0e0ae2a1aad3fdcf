package velour.content.internal.store;

/** One version of a file. Its revision differs after each write of other bytes. */
public record StoredFile(String path, String revision, long size) {}
