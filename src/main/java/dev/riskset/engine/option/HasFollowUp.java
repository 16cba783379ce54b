package dev.riskset.engine.option;

/** The options that describe right-censored follow-up, which may begin late. */
public interface HasFollowUp<S> extends HasExit<S> {
    Option<String> ENTRY = Option.column("entry", "delayed entry: a row is at risk on (entry, time]");

    /** Sets {@link #ENTRY}: delayed entry: a row is at risk on (entry, time]. */
    default S setEntryCol(String column) {
        return with(ENTRY, column);
    }
}
