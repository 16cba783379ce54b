package dev.riskset.io.read.binary;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Iterators;
import dev.riskset.engine.Words;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.Callable;

/** Turns whatever a parser throws at a damaged file into a refusal that names the kind of file. */
@Internal
public record Damage(String kind) {
    public <R> R refusing(Callable<R> reading) {
        try {
            return reading.call();
        } catch (InputException refusal) {
            throw refusal;
        } catch (Exception failure) {
            String cause = failure instanceof EOFException ? "it is cut short" : Words.firstLine(failure);
            throw new InputException(
                    "it is not a readable " + kind + " (" + cause + "); save it again, or as CSV", failure);
        }
    }

    /** The items that {@code next} reads until it gives none. */
    public <T> Iterator<T> each(Callable<Optional<T>> next) {
        return Iterators.generate(() -> refusing(next));
    }

    static void unless(boolean sound, String otherwise) throws IOException {
        if (!sound) {
            throw new IOException(otherwise);
        }
    }
}
