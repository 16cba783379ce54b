package dev.riskset.registry;

import dev.riskset.engine.option.Stage;
import dev.riskset.engine.table.Shape;

/** The columns that place a life table in calendar time. */
final class TableCalendar {
    private TableCalendar() {}

    /** Those of {@link Part#calendar}, which follow {@code by} in every table. */
    static Shape keys(Stage<?> stage) {
        return LexisPass.calendarColumns(stage);
    }

    /** Those of {@link Part#span}, which follow them in the table {@code table}. */
    static Shape span(Stage<?> stage) {
        return Shape.EMPTY;
    }
}
