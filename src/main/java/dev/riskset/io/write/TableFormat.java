package dev.riskset.io.write;

import dev.riskset.Internal;

/** How result tables are stored in a folder. */
@Internal
public enum TableFormat {
    /** One file per table. */
    CSV,
    /** One folder per table. */
    PARQUET,
    /** One workbook, with a sheet per table. */
    XLSX
}
