package dev.riskset.registry;

import dev.riskset.engine.option.HasRows;
import dev.riskset.engine.option.Option;
import dev.riskset.engine.option.ValueType;

/** The options that describe person records. The four instants are all dates or all decimal years. */
public interface HasRecords<S> extends HasRows<S> {
    /** What becomes of a date whose day or month is unknown. */
    enum Incomplete {
        REFUSE,
        MIDPOINT
    }

    Option<String> BIRTH = Option.column("birth", "date or year of birth");
    Option<String> ORIGIN =
            Option.column("origin", "when follow-up time starts, such as the diagnosis; default entry, else birth");
    Option<String> ENTRY = Option.column("entry", "when observation starts; default origin, else birth");
    Option<String> EXIT = Option.column("exit", "when observation ends; with end, empty means alive then");
    Option<String> EVENT = Option.column("event", "true or 1 for a death at exit; without it every exit is a death");
    Option<String> START = Option.of("start", ValueType.TEXT, "date or year; earlier time is not observed");
    Option<String> END = Option.of("end", ValueType.TEXT, "date or year; time from then on is not observed");

    Option<Incomplete> PARTIAL_DATES = Option.choice(
            "partial-dates",
            Incomplete.REFUSE,
            "for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible days");

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. One of refuse, midpoint. The default is refuse.
     */
    default S setPartialDates(String action) {
        return withText(PARTIAL_DATES, action);
    }

    /**
     * Sets {@link #PARTIAL_DATES}: for 2019-03, 2019 or a day or month coded 99: fill in the middle of the possible
     * days. The default is refuse.
     */
    default S setPartialDates(Incomplete action) {
        return with(PARTIAL_DATES, action);
    }

    /** Sets {@link #BIRTH}: date or year of birth. */
    default S setBirthCol(String column) {
        return with(BIRTH, column);
    }

    /** Sets {@link #ORIGIN}: when follow-up time starts, such as the diagnosis; default entry, else birth. */
    default S setOriginCol(String column) {
        return with(ORIGIN, column);
    }

    /** Sets {@link #ENTRY}: when observation starts; default origin, else birth. */
    default S setEntryCol(String column) {
        return with(ENTRY, column);
    }

    /** Sets {@link #EXIT}: when observation ends; with end, empty means alive then. */
    default S setExitCol(String column) {
        return with(EXIT, column);
    }

    /** Sets {@link #EVENT}: true or 1 for a death at exit; without it every exit is a death. */
    default S setEventCol(String column) {
        return with(EVENT, column);
    }

    /** Sets {@link #START}: date or year; earlier time is not observed. */
    default S setStart(String dateOrYear) {
        return with(START, dateOrYear);
    }

    /** Sets {@link #END}: date or year; time from then on is not observed. */
    default S setEnd(String dateOrYear) {
        return with(END, dateOrYear);
    }
}
