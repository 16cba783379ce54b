package dev.riskset.engine.option;

/** The options that say when follow-up ends, and how. */
public interface HasExit<S> extends Stage<S> {
    Option<String> TIME = Option.column("time", "exit time, 0 or more");
    Option<String> EVENT =
            Option.column("event", "true or 1 for an event, false or 0 for a censoring; without it nobody is censored");

    /** Sets {@link #TIME}: exit time, 0 or more. */
    default S setTimeCol(String column) {
        return with(TIME, column);
    }

    /** Sets {@link #EVENT}: true or 1 for an event, false or 0 for a censoring; without it nobody is censored. */
    default S setEventCol(String column) {
        return with(EVENT, column);
    }
}
