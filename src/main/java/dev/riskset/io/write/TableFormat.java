package dev.riskset.io.write;

/** How result tables are stored in a folder. */
public enum TableFormat {
    /** One file per table. */
    CSV,
    /** One folder per table. */
    PARQUET
}
