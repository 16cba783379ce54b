package dev.riskset.cli;

import dev.riskset.engine.table.Result;
import dev.riskset.job.Audience;
import dev.riskset.job.Step;
import java.util.Optional;

/** Prints one job's progress, results and warnings. */
final class Terminal implements Audience, AutoCloseable {
    private final Console console;
    private final String label;
    private final boolean fromFlags;
    private Optional<Progress> progress = Optional.empty();

    /** {@code label} leads each warning. {@code fromFlags} is false for a job file. */
    Terminal(Console console, String label, boolean fromFlags) {
        this.fromFlags = fromFlags;
        this.console = console;
        this.label = label;
    }

    @Override
    public void begun(Step step) {
        progress = Optional.of(new Progress(console, step.title()));
    }

    @Override
    public void analysed(Step step) {
        progress.ifPresent(running -> running.now("making tables"));
    }

    @Override
    public void finished(Step step, Result result, boolean written) {
        console.say(Summary.of(step, result, written, fromFlags));
        String lead = label + ": warning: " + (step.name().isEmpty() ? "" : "step " + step.name() + ": ");
        result.warnings().forEach(warning -> console.tell(lead + warning));
        close();
    }

    @Override
    public void stored(String message) {
        console.say(message);
    }

    @Override
    public void close() {
        progress.ifPresent(Progress::close);
    }
}
