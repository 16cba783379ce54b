package dev.riskset.cli;

import dev.riskset.engine.table.PrintedTable;
import dev.riskset.engine.table.Result;
import dev.riskset.engine.table.Table;
import dev.riskset.job.Audience;
import dev.riskset.job.Step;
import java.util.Optional;

/** Prints one job's progress, results and warnings. */
final class Terminal implements Audience, AutoCloseable {
    private final Console console;
    private final String label;
    private Optional<Progress> progress = Optional.empty();

    /** {@code label} leads each warning. */
    Terminal(Console console, String label) {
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
        if (written) {
            result.headline().ifPresent(table -> print(step.title(), result, table, PrintedTable.HEADLINE_ROWS));
        } else {
            result.tableNames()
                    .forEach(name ->
                            print(step.title() + ": " + name, result, result.get(name), PrintedTable.MOST_ROWS));
        }
        String lead = label + ": warning: " + (step.name().isEmpty() ? "" : "step " + step.name() + ": ");
        result.warnings().forEach(warning -> console.tell(lead + warning));
        close();
    }

    @Override
    public void stored(String message) {
        console.say(message);
    }

    private void print(String title, Result result, Table table, int rows) {
        console.say(title + "\n" + PrintedTable.of(table, result.spark(), rows).text());
    }

    @Override
    public void close() {
        progress.ifPresent(Progress::close);
    }
}
