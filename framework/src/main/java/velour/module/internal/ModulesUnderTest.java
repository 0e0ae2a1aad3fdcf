package velour.module.internal;

import java.nio.file.Path;
import java.util.List;

/** The folders or jars of modules that run beside the enabled ones, with nothing written to the site. */
public record ModulesUnderTest(List<Path> paths) {}
