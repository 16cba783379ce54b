package dev.riskset.numeric;

/** Finds the vector kernel by name, since a JVM started without its module cannot link it. */
final class VectorKernelLoader {
    static final Kernel FASTEST = load();

    private VectorKernelLoader() {}

    private static Kernel load() {
        try {
            return Class.forName("dev.riskset.numeric.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Kernel.scalar();
        }
    }
}
