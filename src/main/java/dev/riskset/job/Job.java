package dev.riskset.job;

import dev.riskset.Internal;
import dev.riskset.engine.InputException;
import dev.riskset.engine.option.OptionText;
import dev.riskset.io.Storage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * What one command or job file asks for.
 *
 * @param base the folder at which its relative paths start, if not the working one
 */
@Internal
public record Job(List<Step> steps, Optional<String> output, Optional<Path> base) {
    /** A job of one analysis. */
    public static Job of(String analysis, Map<String, OptionText> options, Optional<Path> base) {
        return of(new Step("", analysis, options), options, base);
    }

    /** A job that writes or saves an earlier outcome, or scores rows with its model. */
    public static Job after(Step.Outcome earlier, Map<String, OptionText> options, Optional<Path> base) {
        return of(new Step(earlier, options), options, base);
    }

    private static Job of(Step step, Map<String, OptionText> options, Optional<Path> base) {
        return new Job(List.of(step), Optional.ofNullable(options.get("output")).map(Step.OUTPUT::parse), base);
    }

    boolean hasSteps() {
        return !steps.get(0).name().isEmpty();
    }

    /** A location of this job as seen from the working folder. */
    String locate(String location) {
        return locate(location, base);
    }

    /** A location as seen from the working folder, given the folder at which it starts. */
    public static String locate(String location, Optional<Path> base) {
        InputException.check(!location.isBlank(), "a path is empty; name a file or folder");
        boolean standsAlone = Storage.tableName(location).isPresent() || Storage.isUri(location);
        if (standsAlone) {
            return location;
        }
        // Built from its parts, since Hadoop would take a colon in a name for the end of a scheme.
        Path path = new Path(null, null, location.startsWith("/") ? location : "./" + location);
        return base.map(folder -> new Path(folder, path)).orElse(path).toString();
    }
}
