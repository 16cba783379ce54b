package dev.riskset.engine;

import dev.riskset.Internal;
import java.util.AbstractList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Values that are not computed until they are needed. */
@Internal
public final class Lazy {
    private Lazy() {}

    /** A value that is computed when it is first asked for. */
    public static <T> Supplier<T> once(Supplier<T> recipe) {
        return new Supplier<>() {
            private @Nullable T value;

            @Override
            public synchronized T get() {
                if (value == null) {
                    value = recipe.get();
                }
                return value;
            }
        };
    }

    /** A list whose items are made each time they are asked for. */
    public static <T> List<T> list(int size, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(index);
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
