package dev.riskset.io.read;

import dev.riskset.engine.InputException;
import dev.riskset.io.read.ReadOptions.Format;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Tells a file's format from its name and first bytes, and refuses by name those that cannot be read. */
final class Formats {
    private static final String SAS = "\0".repeat(12) + "\u00C2\u00EA\u0081`";

    private Formats() {}

    static Format of(DataFile file) throws IOException {
        String name = file.name().toLowerCase(Locale.ROOT);
        String magic = new String(file.head(32), StandardCharsets.ISO_8859_1);
        refuseForeign(name, magic);
        if (magic.startsWith("PK\u0003\u0004")) {
            return Format.XLSX;
        }
        if (magic.startsWith("<stata_dta>")) {
            return Format.DTA;
        }
        if (magic.startsWith(SAS) || name.endsWith(".sas7bdat")) {
            return Format.SAS7BDAT;
        }
        if (name.matches(".*\\.(json|jsonl|ndjson)(\\.\\w+)?") || magic.startsWith("{\"")) {
            return Format.JSON;
        }
        boolean namedText = name.matches(".*\\.(csv|tsv|txt|dat)(\\.\\w+)?");
        if (magic.startsWith("PAR1") && !namedText) {
            return Format.PARQUET;
        }
        return magic.startsWith("ORC") && !namedText ? Format.ORC : Format.CSV;
    }

    private static void refuseForeign(String name, String magic) {
        InputException.check(
                !magic.startsWith("\u00D0\u00CF\u0011\u00E0"),
                "it is an old or encrypted Excel workbook; save it as .xlsx without a password, or as CSV");
        InputException.check(!magic.startsWith("PK\u0005\u0006"), "the zip archive is empty; check how it was made");
        InputException.check(
                !magic.matches("(?s)[f-s][\\x00-\\x02]\\x01\\x00.*"),
                "it is a .dta file of Stata 12 or earlier; save it again in Stata 13 or later, or export it as CSV"
                        + " with export delimited");
        InputException.check(
                !magic.matches("(?s)\\$FL[23].*") && !name.endsWith(".por"),
                "it is an SPSS file; export it as CSV with SAVE TRANSLATE /TYPE=CSV /FIELDNAMES, or save it for Stata");
        InputException.check(
                !magic.startsWith("HEADER RECORD*******LIB") && !magic.startsWith("**COMPRESSED**"),
                "it is a SAS transport file; export it as CSV with PROC EXPORT, or copy it to a .sas7bdat data set");
        InputException.check(
                !name.matches(".*\\.(rds|rda|rdata)"), "it is a file of R's; export it as CSV with write.csv");
    }
}
