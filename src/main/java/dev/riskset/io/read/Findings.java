package dev.riskset.io.read;

import dev.riskset.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What was detected in an input, for the manifest, and what its user should be told. */
@Internal
public final class Findings {
    private final String option;
    private final Map<String, Object> found = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> hints = new ArrayList<>();

    /** For the input that this option names. */
    public Findings(String option) {
        this.option = option;
    }

    public String option() {
        return option;
    }

    public Map<String, Object> found() {
        return found;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** What may explain why a job finds no column of some name. */
    public List<String> hints() {
        return hints;
    }

    void hint(String text) {
        hints.add(option + ": " + text);
    }

    /** A warning that is also such a hint. */
    void doubt(String text) {
        warn(text);
        hint(text);
    }

    void found(String what, Object value) {
        found.put(what, value);
    }

    void warn(String text) {
        warnings.add(option + ": " + text);
    }
}
