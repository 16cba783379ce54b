package dev.riskset.engine.table;

import dev.riskset.Internal;
import dev.riskset.engine.Lazy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/** The sentences with which a result is introduced: what was estimated and how, on whom, and what to beware of. */
@Internal
public final class Opening {
    private Optional<String> method = Optional.empty();
    private Optional<Supplier<String>> size = Optional.empty();
    private Supplier<List<String>> cautions = List::of;

    /** What was estimated, by which method and standard, in whole sentences. */
    public Opening method(String sentences) {
        method = Optional.of(sentences);
        return this;
    }

    public Optional<String> method() {
        return method;
    }

    /** On how many people and events, in a sentence. It must show no count that the tables hide. */
    public Opening size(Supplier<String> sentence) {
        size = Optional.of(Lazy.once(sentence));
        return this;
    }

    public Optional<String> size() {
        return size.map(Supplier::get);
    }

    /** What the result's own checks have found, such as a failed test of its assumptions. They may cost passes. */
    public Opening cautions(Supplier<List<String>> sentences) {
        cautions = Lazy.once(sentences);
        return this;
    }

    public List<String> cautions() {
        return cautions.get();
    }

    /** "1,200 people", "1 event": a weighted count, which is rounded. */
    public static String count(double weight, String one, String many) {
        long rounded = Math.round(weight);
        return String.format(Locale.ROOT, "%,d %s", rounded, rounded == 1 ? one : many);
    }
}
