package dev.riskset.engine.option;

/** The options that describe right-censored follow-up. */
public interface HasFollowUp<S> extends Stage<S> {
    Option<String> TIME = Option.column("time", "exit time, 0 or more");
    Option<String> EVENT =
            Option.column("event", "true or 1 for an event, false or 0 for a censoring; without it nobody is censored");
    Option<String> ENTRY = Option.column("entry", "delayed entry: a row is at risk on (entry, time]");

    default S setTimeCol(String column) {
        return with(TIME, column);
    }

    default S setEventCol(String column) {
        return with(EVENT, column);
    }

    default S setEntryCol(String column) {
        return with(ENTRY, column);
    }
}
