package velour.support.internal.build;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda or method reference. */
final class LambdaClass {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String SHARED = "INSTANCE";
    private static final String FACTORY = "of";

    private final Type self;
    private final InvokeDynamicInsnNode site;
    private final Type implemented;
    private final Type[] captured;
    private final Method constructor;
    private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);

    LambdaClass(String name, InvokeDynamicInsnNode site) {
        this.self = Type.getObjectType(name);
        this.site = site;
        this.implemented = Type.getReturnType(site.desc);
        this.captured = Type.getArgumentTypes(site.desc);
        this.constructor = new Method("<init>", Type.VOID_TYPE, captured);
    }

    /** A serializable lambda, one that needs bridge methods, and any other dynamic call are left to the JVM. */
    static boolean suits(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && ((Handle) site.bsmArgs[1]).getTag() != H_INVOKESPECIAL;
    }

    /** What stands in the place of the dynamic call. A lambda that captures nothing has one instance. */
    AbstractInsnNode creation() {
        return captured.length == 0
                ? new FieldInsnNode(GETSTATIC, self.getInternalName(), SHARED, implemented.getDescriptor())
                : new MethodInsnNode(INVOKESTATIC, self.getInternalName(), FACTORY, site.desc, false);
    }

    /** Call it once. */
    byte[] bytes(ClassNode host) {
        String[] interfaces = {implemented.getInternalName()};
        int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
        out.visit(host.version, access, self.getInternalName(), null, OBJECT.getInternalName(), interfaces);
        out.visitNestHost(host.name);
        addConstructor();
        addCreation();
        addCall();
        return out.toByteArray();
    }

    private void addConstructor() {
        GeneratorAdapter code = method(ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
        for (int i = 0; i < captured.length; i++) {
            out.visitField(ACC_PRIVATE | ACC_FINAL, "arg" + i, captured[i].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(i);
            code.putField(self, "arg" + i, captured[i]);
        }
        end(code);
    }

    private void addCreation() {
        boolean shared = captured.length == 0;
        GeneratorAdapter code =
                method(ACC_STATIC, shared ? Method.getMethod("void <clinit>()") : new Method(FACTORY, site.desc));
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor);
        if (shared) {
            out.visitField(ACC_STATIC | ACC_FINAL, SHARED, implemented.getDescriptor(), null, null);
            code.putStatic(self, SHARED, implemented);
        }
        end(code);
    }

    private void addCall() {
        Type erased = (Type) site.bsmArgs[0];
        Handle target = (Handle) site.bsmArgs[1];
        Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
        Type owner = Type.getObjectType(target.getOwner());
        boolean constructs = target.getTag() == H_NEWINVOKESPECIAL;
        List<Type> taken = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        GeneratorAdapter code = method(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        int opcode = INVOKESTATIC;
        if (constructs) {
            opcode = INVOKESPECIAL;
            code.newInstance(owner);
            code.dup();
        } else if (target.getTag() != H_INVOKESTATIC) {
            opcode = target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
            taken.add(0, owner);
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadThis();
            code.getField(self, "arg" + i, captured[i]);
        }
        for (int i = 0; i < declared.length; i++) {
            code.loadArg(i);
            convert(code, erased.getArgumentTypes()[i], declared[i]);
            convert(code, declared[i], taken.get(captured.length + i));
        }
        code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        if (erased.getReturnType().getSort() != Type.VOID) {
            convert(code, constructs ? owner : Type.getReturnType(target.getDesc()), erased.getReturnType());
        }
        end(code);
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (isPrimitive(to) && from.equals(Type.getType(Character.class))) {
            // The one box that widens to a number without being one.
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else if (isPrimitive(to)) {
            code.unbox(to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }

    private GeneratorAdapter method(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, out);
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }
}
