package velour.module;

import java.net.URL;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Tells the files of the core that every module shares from those of which it may bring its own version. */
final class CoreLibraries {
    /**
     * What Velour 1.0.0 carried, and modules have shared with it ever since. Never add to it: a module may have been
     * written with its own copy of anything else.
     */
    private static final List<String> SHARED =
            Stream.of("""
            ch.qos.logback. com.fasterxml.jackson.annotation. com.fasterxml.jackson.core.
            com.fasterxml.jackson.databind. com.fasterxml.jackson.dataformat.toml. com.fasterxml.jackson.datatype.jdk8.
            com.fasterxml.jackson.datatype.jsr310. com.github.benmanes.caffeine. com.google.errorprone.annotations.
            com.google.gson. com.sun.jna. com.zaxxer.hikari. io.github.cdimascio.dotenv. io.github.classgraph.
            io.leangen.geantyref. io.methvin. io.pebbletemplates.pebble. io.smallrye.common. io.undertow. jakarta.inject.
            org.apache.commons.pool2. org.apache.lucene. org.checkerframework. org.commonmark.Extension
            org.commonmark.ext.autolink. org.commonmark.ext.footnotes. org.commonmark.ext.gfm.strikethrough.
            org.commonmark.ext.gfm.tables. org.commonmark.ext.task. org.commonmark.internal. org.commonmark.node.
            org.commonmark.package-info org.commonmark.parser. org.commonmark.renderer. org.commonmark.text. org.flywaydb.
            org.jboss.logging. org.jboss.threads. org.jdbi.v3. org.json. org.jsoup. org.jspecify. org.mariadb.jdbc.
            org.nibor.autolink. org.postgresql. org.slf4j. org.snakeyaml.engine. org.sqlite. org.tartarus.snowball.
            org.unbescape. org.wildfly.client. org.wildfly.common. org.xnio. picocli. redis.clients. velour.
            """.split("\\s+")).map(name -> name.replace('.', '/')).toList();

    private CoreLibraries() {}

    /** Whether the core has this file and keeps it, whatever a module brings. */
    static boolean keeps(ClassLoader core, String file) {
        URL found = core.getResource(file);
        return found != null && (SHARED.stream().anyMatch(file::startsWith) || !isLibrary(found));
    }

    /** Not the JDK's, nor part of a program that embeds Velour, as far as the two can be told apart. */
    private static boolean isLibrary(URL file) {
        String velour = jarOf("velour/module/CoreLibraries.class");
        boolean allInOne = !velour.isEmpty() && velour.equals(jarOf("picocli/CommandLine.class"));
        return file.toString().startsWith(allInOne ? velour : "jar:");
    }

    private static String jarOf(String file) {
        String url = Objects.toString(CoreLibraries.class.getClassLoader().getResource(file));
        return url.substring(0, url.lastIndexOf("!/") + 1);
    }
}
