package velour.module;

import java.util.List;
import java.util.Objects;
import velour.config.Setting;
import velour.console.CommandRegistry;
import velour.kernel.Application;
import velour.kernel.ServiceProvider;
import velour.module.internal.ModulesUnderTest;

/** Binds {@code modules} and {@code versions}, and brings the enabled modules in as boot starts. */
public final class ModuleProvider implements ServiceProvider {
    @Override
    public void register(Application app) {
        app.config()
                .define(Setting.of("modules.paths", "Further folders, jars or globs in which to look for modules.")
                        .defaultTo(List.of()));
        ClassLoader core = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Application.class.getClassLoader());
        app.singleton(ModuleManager.class, c -> new ModuleManager(app, core));
        app.singleton(RunningModules.class);
        app.singleton(VersionRegistry.class);
        app.alias("modules", ModuleManager.class);
        app.alias("versions", VersionRegistry.class);
        app.get(CommandRegistry.class)
                .addUnbooted(ModuleCommands.Enable.class)
                .addUnbooted(ModuleCommands.Disable.class)
                .addUnbooted(ModuleCommands.Compile.class)
                .addUnbooted(ModuleReports.ListAll.class)
                .addUnbooted(ModuleReports.Info.class)
                .addUnbooted(ModuleReports.Versions.class)
                .addUnbooted(MakeModuleCommand.class);
        app.beforeBoot(() -> {
            if (ModuleStore.isUnused(app.basePath()) && !app.has(ModulesUnderTest.class)) {
                app.get(ModuleManager.class).warnOfMissingList();
            } else {
                app.get(ModuleManager.class).start();
            }
        });
    }
}
