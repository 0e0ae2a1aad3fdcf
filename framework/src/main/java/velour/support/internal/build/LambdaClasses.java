package velour.support.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives each lambda in a folder of compiled classes a class file. The JVM would otherwise generate one at the lambda's
 * first use, and some 500 of those take an eighth of a start. The tests run on the result.
 */
public final class LambdaClasses {
    private static final String MARK = "$$Lambda";
    private static final String ENDING = ".class";

    private LambdaClasses() {}

    /** Takes the folder, in which any source file's classes may have been rewritten before. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        for (Map.Entry<String, List<ClassNode>> nest : nests(folder).entrySet()) {
            List<ClassNode> types = nest.getValue();
            ClassNode host = types.stream()
                    .filter(type -> type.name.equals(nest.getKey()))
                    .findFirst()
                    .orElse(null);
            List<String> members = host == null || host.nestMembers == null ? List.of() : host.nestMembers;
            for (ClassNode type : types) {
                // Its source has been deleted, or compiled anew.
                if (type.name.contains(MARK) && !members.contains(type.name)) {
                    Files.delete(folder.resolve(type.name + ENDING));
                }
            }
            types.removeIf(type -> !type.name.equals(nest.getKey()) && !members.contains(type.name));
            if (host != null && rewrite(host, types, folder)) {
                for (ClassNode type : types) {
                    ClassWriter writer = new ClassWriter(0);
                    type.accept(writer);
                    Files.write(folder.resolve(type.name + ENDING), writer.toByteArray());
                }
            }
        }
    }

    /** The classes by their outermost one, whose private members they all share. */
    private static Map<String, List<ClassNode>> nests(Path folder) throws IOException {
        Map<String, List<ClassNode>> nests = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(file -> file.toString().endsWith(ENDING))
                    .sorted()
                    .toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                nests.computeIfAbsent(
                                Objects.requireNonNullElse(type.nestHostClass, type.name), any -> new ArrayList<>())
                        .add(type);
            }
        }
        return nests;
    }

    /** Writes the lambdas' classes, and changes the nest to use them. False if it has none. */
    private static boolean rewrite(ClassNode host, List<ClassNode> nest, Path folder) throws IOException {
        int count = 0;
        for (ClassNode type : nest) {
            for (MethodNode method : type.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.suits(site)) {
                        String name = type.name + MARK + count++;
                        renameBody(type, site);
                        LambdaClass lambda = new LambdaClass(name, site);
                        Files.write(folder.resolve(name + ENDING), lambda.bytes(host));
                        method.instructions.set(site, lambda.creation());
                        host.visitNestMember(name);
                    }
                }
            }
        }
        return count > 0;
    }

    // ArchUnit ignores all that a method named lambda$ uses, unless it finds the dynamic call that leads there.
    private static void renameBody(ClassNode type, InvokeDynamicInsnNode site) {
        Handle body = (Handle) site.bsmArgs[1];
        if (body.getName().startsWith("lambda$")) {
            String name = body.getName().replace("lambda$", "body$");
            type.methods.stream()
                    .filter(method -> method.name.equals(body.getName()))
                    .forEach(method -> method.name = name);
            site.bsmArgs[1] = new Handle(body.getTag(), body.getOwner(), name, body.getDesc(), body.isInterface());
        }
    }
}
