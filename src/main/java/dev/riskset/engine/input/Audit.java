package dev.riskset.engine.input;

import dev.riskset.engine.Fn;
import dev.riskset.engine.InputException;
import dev.riskset.engine.Mergeable;
import dev.riskset.engine.Words;
import dev.riskset.engine.block.Block;
import dev.riskset.engine.block.Reason;
import dev.riskset.engine.block.Tally;
import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.pass.Chunks;
import dev.riskset.engine.table.Notes;
import java.util.ArrayList;
import java.util.List;

/** Counts rows in the pass that first uses them, and decides what those left out mean for the job. */
final class Audit {
    private static final int FEW_ROWS = 2;
    private static final double FEW_OF_ALL = 0.05;

    private Audit() {}

    record Counted<S extends Mergeable<S>>(Tally tally, S state) implements Mergeable<Counted<S>> {
        @Override
        public void merge(Counted<S> later) {
            tally.merge(later.tally);
            state.merge(later.state);
        }
    }

    static <S extends Mergeable<S>> Counted<S> fold(Chunks<Block> blocks, Fn.Zero<S> zero, Fn.Add<S, Block> add) {
        return blocks.fold(() -> new Counted<>(new Tally(), zero.get()), (counted, block) -> {
            counted.tally.merge(block.tally());
            if (block.size() > 0) {
                add.accept(counted.state, block);
            }
        });
    }

    /** Refuses rows that the options do not allow to be left out. */
    static void refuseImpossible(Tally tally, HasRows.OnInvalid onInvalid) {
        refuse(tally, Reason.Severity.REFUSED, "", "");
        if (onInvalid == HasRows.OnInvalid.FAIL) {
            refuse(
                    tally,
                    Reason.Severity.IMPOSSIBLE,
                    "",
                    areSlips(tally) ? ", or leave such rows out with on-invalid: drop" : "");
        }
    }

    /** Rows that are many, that share a word or that an option would mend differ from the rest, so dropping them biases the result. */
    private static boolean areSlips(Tally tally) {
        return tally.rejects().entrySet().stream()
                .filter(entry -> entry.getKey().severity() == Reason.Severity.IMPOSSIBLE)
                .allMatch(entry -> {
                    long rows = entry.getValue().count();
                    int words = entry.getValue().examples().size();
                    boolean repeats = entry.getKey().mayBeMark() && words <= 2 && rows > words;
                    return entry.getKey().mayBeSlip()
                            && !repeats
                            && rows <= Math.max(FEW_ROWS, FEW_OF_ALL * tally.read());
                });
    }

    /** Warns of the rows left out or noted, and refuses to go on without any. */
    static void judge(Tally tally, Notes notes) {

        InputException.check(tally.read() > 0, "there are no rows to analyse; check the input and any where condition");
        List<String> leftOut = new ArrayList<>();
        tally.rejects().forEach((reason, rejects) -> {
            if (reason.severity() == Reason.Severity.NOTED) {
                if (!reason.remedy().isEmpty()) {
                    notes.warn("found " + describe(reason, rejects) + ": " + reason.remedy());
                }
                return;
            }
            if (reason.severity() == Reason.Severity.AMENDED) {
                notes.warn("filled in " + describe(reason, rejects));
                return;
            }
            leftOut.add(describe(reason, rejects));
            if (reason.severity() != Reason.Severity.EXPECTED) {
                notes.warn("left out " + describe(reason, rejects)
                        + (reason.severity() == Reason.Severity.WARNING
                                        && !reason.remedy().isEmpty()
                                ? "; " + reason.remedy()
                                : ""));
            }
        });
        InputException.check(
                tally.used() > 0, "no rows are left to analyse after leaving out " + String.join(" and ", leftOut));
    }

    static void judgeRefined(Tally tally) {
        tally.rejects()
                .keySet()
                .forEach(reason -> InputException.check(
                        reason.severity() == Reason.Severity.NOTED,
                        "at some event times there is " + reason.text()
                                + "; make it a number at all of them, as log(_t + 1) is at 0"));
    }

    static void judgeScored(Tally tally) {
        refuse(tally, Reason.Severity.IMPOSSIBLE, "the rows to predict for have ", "");
    }

    static void judgeLookup(String option, Tally tally, boolean gaps) {
        tally.rejects()
                .forEach((reason, rejects) -> InputException.check(
                        gaps || reason.severity() != Reason.Severity.WARNING,
                        option + " has " + describe(reason, rejects) + "; complete or remove them"));
        refuse(tally, Reason.Severity.REFUSED, option + ": ", "");
        refuse(tally, Reason.Severity.IMPOSSIBLE, option + ": ", "");
        InputException.check(tally.used() > 0, option + " has no complete rows; check its columns");
    }

    private static void refuse(Tally tally, Reason.Severity severity, String prefix, String suffix) {
        List<String> faults = new ArrayList<>();
        tally.rejects().forEach((reason, rejects) -> {
            if (reason.severity() == severity) {
                List<String> examples = rejects.examples();
                faults.add(describe(reason, rejects) + ": "
                        + reason.remedy().replace("{}", examples.get(examples.size() - 1)));
            }
        });
        InputException.check(faults.isEmpty(), prefix + String.join("; ", faults) + suffix);
    }

    private static String describe(Reason reason, Tally.Rejects rejects) {
        String examples =
                rejects.examples().isEmpty() ? "" : " (such as " + String.join("; ", rejects.examples()) + ")";
        return Words.count(rejects.count(), "row") + " with " + reason.text() + examples;
    }
}
