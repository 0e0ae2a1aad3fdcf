package velour.module;

import velour.kernel.ServiceProvider;

/**
 * The entry class of a module. The container builds it. All modules register and then all boot, each after those that
 * it requires; those that are {@link AutoCloseable} close in reverse order. A failure stops the application.
 */
public interface SiteModule extends ServiceProvider {}
