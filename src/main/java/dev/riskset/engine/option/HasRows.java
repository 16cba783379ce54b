package dev.riskset.engine.option;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** The options with which every analysis of data chooses, weights and groups its rows. */
public interface HasRows<S> extends Stage<S> {
    /** What becomes of impossible rows. */
    enum OnInvalid {
        FAIL,
        DROP
    }

    /** What becomes of rows that hold the sums of others. */
    enum OnTotals {
        DROP,
        KEEP
    }

    Option<List<String>> BY = Option.columns("by", "repeat the analysis for each combination of these columns");
    Option<String> WEIGHT = Option.column("weight", "frequency weight: a row of weight 3 counts as three rows");
    Option<String> WHERE = Option.of("where", ValueType.TEXT, "SQL condition; only these rows are analysed");
    Option<OnInvalid> ON_INVALID = Option.choice("on-invalid", OnInvalid.FAIL, "what to do with impossible rows");
    Option<OnTotals> TOTALS = Option.choice(
            "totals", OnTotals.DROP, "what to do with rows, such as All ages, whose counts are the sums of others");
    Option<Map<String, String>> ORDER =
            Option.of("order", ValueType.MAP, "the levels of a column in order, as in size=[small,large]");
    Option<String> TIME_ZONE = Option.of(
                    "time-zone", ValueType.TEXT, "in which a zoned timestamp becomes a date; default the session's")
            .mustBe(
                    zone -> ZoneId.getAvailableZoneIds().contains(zone)
                            || zone.matches("Z|(UTC|GMT)?[-+](0\\d|1[0-4])(:[0-5]\\d)?"),
                    "a zone such as Europe/Berlin, UTC or +01:00");
    Option<Double> CONF_LEVEL = Option.of("conf-level", ValueType.NUMBER, "level of confidence limits")
            .orElse(0.95)
            .mustBe(level -> level > 0 && level < 1, "between 0 and 1, such as 0.95");

    /** Sets {@link #BY}: repeat the analysis for each combination of these columns. */
    default S setByCols(String... columns) {
        return with(BY, List.of(columns));
    }

    /** Sets {@link #WEIGHT}: frequency weight: a row of weight 3 counts as three rows. */
    default S setWeightCol(String column) {
        return with(WEIGHT, column);
    }

    /** Sets {@link #WHERE}: SQL condition; only these rows are analysed. */
    default S setWhere(String condition) {
        return with(WHERE, condition);
    }

    /** Sets {@link #ON_INVALID}: what to do with impossible rows. One of fail, drop. The default is fail. */
    default S setOnInvalid(String action) {
        return withText(ON_INVALID, action);
    }

    /** Sets {@link #ON_INVALID}: what to do with impossible rows. The default is fail. */
    default S setOnInvalid(OnInvalid action) {
        return with(ON_INVALID, action);
    }

    /**
     * Sets {@link #TOTALS}: what to do with rows, such as All ages, whose counts are the sums of others. One of drop,
     * keep. The default is drop.
     */
    default S setTotals(String action) {
        return withText(TOTALS, action);
    }

    /**
     * Sets {@link #TOTALS}: what to do with rows, such as All ages, whose counts are the sums of others. The default
     * is drop.
     */
    default S setTotals(OnTotals action) {
        return with(TOTALS, action);
    }

    /** Adds the levels of one column, in order. */
    default S setOrder(String column, String... levels) {
        return withEntry(ORDER, column, OptionText.listed(List.of(levels)));
    }

    /** Sets {@link #TIME_ZONE}: in which a zoned timestamp becomes a date; default the session's. */
    default S setTimeZone(String zone) {
        return with(TIME_ZONE, zone);
    }

    /** Sets {@link #CONF_LEVEL}: level of confidence limits. The default is 0.95. */
    default S setConfLevel(double level) {
        return with(CONF_LEVEL, level);
    }
}
