import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * {@code Desugar IN.jar OUT.jar} makes a class of each lambda, and plain code of each record's equality. Java would
 * link each at its first call, and a short run calls hundreds.
 */
public final class Desugar {
    private static final Type OBJECT = Type.getType(Object.class);

    private final Map<String, ClassNode> classes = new LinkedHashMap<>();
    private final Map<String, byte[]> entries = new LinkedHashMap<>();

    private Desugar() {}

    public static void main(String[] args) throws IOException {
        Desugar jar = new Desugar();
        jar.read(Path.of(args[0]));
        for (ClassNode owner : List.copyOf(jar.classes.values())) jar.desugar(owner);
        jar.write(Path.of(args[1]));
    }

    private void read(Path path) throws IOException {
        try (ZipFile jar = new ZipFile(path.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                byte[] bytes = jar.getInputStream(entry).readAllBytes();
                entries.put(entry.getName(), bytes);
                if (!entry.getName().endsWith(".class")) continue;
                ClassNode node = new ClassNode();
                new ClassReader(bytes).accept(node, 0);
                classes.put(node.name, node);
            }
        }
    }

    /** Entries are stored, so that a class which the archive lacks need not be inflated. */
    private void write(Path path) throws IOException {
        for (ClassNode node : classes.values()) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            node.accept(writer);
            entries.put(node.name + ".class", writer.toByteArray());
        }
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(path))) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                CRC32 checksum = new CRC32();
                checksum.update(file.getValue());
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(file.getValue().length);
                entry.setCrc(checksum.getValue());
                jar.putNextEntry(entry);
                jar.write(file.getValue());
            }
        }
    }

    /** Serializable lambdas and those with bridges have another bootstrap method, and stay as they are. */
    private void desugar(ClassNode owner) {
        ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (!(instruction instanceof InvokeDynamicInsnNode site)) continue;
                if (site.bsm.getOwner().endsWith("/ObjectMethods") && !site.name.equals("toString")) {
                    spellOut(site, method);
                    break;
                }
                if (!site.bsm.getName().equals("metafactory")) continue;
                ClassNode lambda = classOf(site, owner.name + "$$L" + classes.size(), owner.version);
                // As a member of the nest it may call the private method that holds its body.
                lambda.visitNestHost(host.name);
                host.visitNestMember(lambda.name);
                classes.put(lambda.name, lambda);
                method.instructions.set(site, new MethodInsnNode(Opcodes.INVOKESTATIC, lambda.name, "of", site.desc));
            }
        }
    }

    /**
     * Writes a record's {@code equals} or {@code hashCode} over its fields, with the results that Java's would have.
     */
    private static void spellOut(InvokeDynamicInsnNode site, MethodNode method) {
        Type record = (Type) site.bsmArgs[0];
        Type objects = Type.getType(Objects.class);
        List<Object> fields = List.of(site.bsmArgs).subList(2, site.bsmArgs.length);
        method.instructions.clear();
        method.localVariables = null;
        GeneratorAdapter code = new GeneratorAdapter(method, method.access, method.name, method.desc);
        if (method.name.equals("hashCode")) {
            code.push(0);
            for (Object field : fields) {
                code.push(31);
                code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
                code.loadThis();
                boxed(code, record, (Handle) field);
                code.invokeStatic(objects, Method.getMethod("int hashCode(Object)"));
                code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
            }
            code.returnValue();
            return;
        }
        Label different = code.newLabel();
        code.loadArg(0);
        code.instanceOf(record);
        code.ifZCmp(GeneratorAdapter.EQ, different);
        for (Object field : fields) {
            code.loadThis();
            boxed(code, record, (Handle) field);
            code.loadArg(0);
            code.checkCast(record);
            boxed(code, record, (Handle) field);
            code.invokeStatic(objects, Method.getMethod("boolean equals(Object, Object)"));
            code.ifZCmp(GeneratorAdapter.EQ, different);
        }
        code.push(true);
        code.returnValue();
        code.mark(different);
        method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.push(false);
        code.returnValue();
    }

    private static void boxed(GeneratorAdapter code, Type record, Handle field) {
        code.getField(record, field.getName(), Type.getType(field.getDesc()));
        code.valueOf(Type.getType(field.getDesc()));
    }

    private static ClassNode classOf(InvokeDynamicInsnNode site, String name, int version) {
        ClassNode lambda = new ClassNode();
        Type self = Type.getObjectType(name);
        Type[] captured = Type.getArgumentTypes(site.desc);
        String[] implemented = {Type.getReturnType(site.desc).getInternalName()};
        lambda.visit(
                version,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
                name,
                null,
                OBJECT.getInternalName(),
                implemented);
        Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
        GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor, null, null, lambda);
        code.loadThis();
        code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
        for (int i = 0; i < captured.length; i++) {
            lambda.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "c" + i, captured[i].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(i);
            code.putField(self, "c" + i, captured[i]);
        }
        end(code);
        code = new GeneratorAdapter(Opcodes.ACC_STATIC, new Method("of", site.desc), null, null, lambda);
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor);
        end(code);
        forward(site, lambda);
        return lambda;
    }

    /** The one method of the interface passes what was captured, and then its arguments, to the target. */
    private static void forward(InvokeDynamicInsnNode site, ClassNode lambda) {
        Type erased = (Type) site.bsmArgs[0];
        Handle target = (Handle) site.bsmArgs[1];
        Type instantiated = (Type) site.bsmArgs[2];
        Type owner = Type.getObjectType(target.getOwner());
        Type[] captured = Type.getArgumentTypes(site.desc);
        Type[] parameters = Type.getArgumentTypes(target.getDesc());
        boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        int receivers = constructs || target.getTag() == Opcodes.H_INVOKESTATIC ? 0 : 1;
        GeneratorAdapter code = new GeneratorAdapter(
                Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()), null, null, lambda);
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadThis();
            code.getField(Type.getObjectType(lambda.name), "c" + i, captured[i]);
        }
        for (int i = 0; i < erased.getArgumentCount(); i++) {
            int place = captured.length + i - receivers;
            code.loadArg(i);
            convert(code, erased.getArgumentTypes()[i], instantiated.getArgumentTypes()[i]);
            convert(code, instantiated.getArgumentTypes()[i], place < 0 ? owner : parameters[place]);
        }
        int call = constructs
                ? Opcodes.INVOKESPECIAL
                : receivers == 0
                        ? Opcodes.INVOKESTATIC
                        : target.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        code.visitMethodInsn(call, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        if (erased.getReturnType() != Type.VOID_TYPE)
            convert(code, constructs ? owner : Type.getReturnType(target.getDesc()), erased.getReturnType());
        end(code);
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to)) return;
        boolean fromPrimitive = from.getSort() < Type.ARRAY;
        if (to.getSort() >= Type.ARRAY) {
            if (fromPrimitive) code.valueOf(from);
            else code.checkCast(to);
        } else if (fromPrimitive) {
            code.cast(from, to);
        } else if (from.equals(Type.getType(Character.class))) {
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else {
            code.unbox(to);
        }
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }
}
