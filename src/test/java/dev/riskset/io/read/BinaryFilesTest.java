package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.testing.Sparks;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files of Stata and SAS were written by R's haven; see make.R beside them. */
class BinaryFilesTest {
    private static final byte[] CSV = "a,b\n1,2\n".getBytes(UTF_8);

    @TempDir
    private Path folder;

    private String table(byte[] bytes, String... options) {
        String table = Reading.of(folder, bytes, options).table();
        assertThat(Sparks.under("udaf", () -> Reading.of(folder, bytes, options).table()))
                .isEqualTo(table);
        return table;
    }

    /** Whole numbers are stored as numbers. */
    private static Worksheet fill(Worksheet sheet, String... rows) {
        for (int i = 0; i < rows.length; i++) {
            String[] cells = rows[i].split(",", -1);
            for (int j = 0; j < cells.length; j++) {
                if (cells[j].matches("\\d+")) {
                    sheet.value(i, j, Integer.valueOf(cells[j]));
                } else if (!cells[j].isEmpty()) {
                    sheet.value(i, j, cells[j]);
                }
            }
        }
        return sheet;
    }

    @Test
    void mergedRangesFillTheirCellsButTitlesAndNotesStayApart() throws IOException {
        byte[] bytes = Reading.workbook(book -> {
            Worksheet sheet = fill(
                    book.newWorksheet("data"),
                    "A title",
                    "area,age,Men,,Women",
                    ",,n,d,n,d",
                    "North,0,1,2,3,4",
                    ",1,5,,7,8",
                    "All figures are made up");
            int[][] ranges = {
                {0, 0, 0, 5},
                {1, 0, 2, 0},
                {1, 1, 2, 1},
                {1, 2, 1, 3},
                {1, 4, 1, 5},
                {3, 0, 4, 0},
                {4, 2, 4, 3},
                {5, 0, 6, 5}
            };
            for (int[] range : ranges) {
                sheet.range(range[0], range[1], range[2], range[3]).merge();
            }
            sheet.style(3, 16_383).bold().set();
        });
        assertThat(table(bytes)).isEqualTo("area,age,Men n,Men d,Women n,Women d/North,0,1,2,3,4/North,1,5,5,7,8");
    }

    @Test
    void aDateKeepsItsTimeOfDay() throws IOException {
        byte[] bytes = Reading.workbook(book -> {
            Worksheet sheet = fill(book.newWorksheet("data"), "seen");
            sheet.value(1, 0, LocalDateTime.of(2021, 3, 24, 0, 57));
            sheet.style(1, 0).format("yyyy-mm-dd hh:mm").set();
        });
        assertThat(table(bytes)).isEqualTo("seen/2021-03-24 00:57:00");
    }

    @Test
    void theSheetIsTheOneWithTheJobsColumns() throws IOException {
        byte[] bytes = Reading.workbook(book -> {
            fill(book.newWorksheet("Notes"), "age,meaning", "0,infants");
            fill(book.newWorksheet("Men"), "age,n,d", "0,1,2");
            fill(book.newWorksheet("Women"), "age,n", "0,3");
        });
        assertThat(table(bytes, "uses=age")).isEqualTo("age,meaning/0,infants");
        assertThat(table(bytes, "uses=age, D / n")).isEqualTo("age,n,d/0,1,2");
        assertThatThrownBy(() -> table(bytes, "uses=age, n, age <> 'd'"))
                .hasMessageContaining("(Men, Women); set sheet");
    }

    @Test
    void aWorkbookThatUnpacksToTooMuchIsRefused() throws IOException {
        byte[] bytes = Reading.zip(Map.of("[Content_Types].xml", new byte[120 << 20]));
        assertThatThrownBy(() -> table(bytes)).hasMessageContaining("unpacks to over");
    }

    @Test
    void anArchiveGivesItsOneDataFile() throws IOException {
        Map<String, byte[]> files =
                Map.of("d/x.csv", CSV, "d/README.txt", CSV, "__MACOSX/d/._x.csv", CSV, "d/", new byte[0]);
        assertThat(table(Reading.zip(files))).isEqualTo("a,b/1,2");
        byte[] sheet = Reading.workbook(book -> fill(book.newWorksheet("data"), "a,b", "1,2"));
        assertThat(table(Reading.zip(Map.of("x.xlsx", sheet)))).isEqualTo("a,b/1,2");
        assertThat(table(Reading.zip(Map.of("x.dta", Reading.statistical("people-118.dta")))))
                .endsWith("short");
        assertThatThrownBy(() -> table(Reading.zip(Map.of("x.csv", CSV, "y.csv", CSV))))
                .hasMessageContaining("x.csv, y.csv");
    }

    @ParameterizedTest
    @CsvSource({"117,Zurich", "118,Zürich", "119,Zürich"})
    void stataKeepsDatesCodesAndLongStrings(int format, String place) throws IOException {
        assertThat(table(Reading.statistical("people-" + format + ".dta")))
                .isEqualTo("dose,born,seen,place,arm,story/1.234,1950-02-01,2021-03-24 00:57:00," + place + ",1,"
                        + "long ".repeat(500).strip()
                        + "/,2021-03-24,,,2,/-2.0E-5,,1959-12-31 23:59:59,007,,short");
    }

    /** Haven writes neither this byte order nor these types, so the file is put together as {@code help dta} lays it out. */
    @Test
    void stataInBigEndianOrderWithNarrowTypes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("<stata_dta><header><release>117</release><byteorder>MSF</byteorder><K>\0\3</K><N>\0\0\0\2</N>"
                + "<label>\0</label><timestamp>\0</timestamp></header>");
        section(out, "map", "\0".repeat(112));
        section(out, "variable_types", "\u00FF\u00F7\u00FF\u00F9\u00FF\u00FA");
        section(out, "varnames", "f_i_b_".replace("_", "\0".repeat(32)));
        section(out, "sortlist", "\0".repeat(8));
        section(out, "formats", "\0".repeat(3 * 49));
        section(out, "value_label_names", "\0".repeat(3 * 33));
        section(out, "variable_labels", "\0".repeat(3 * 81));
        section(out, "characteristics", "<ch>\0\0\0\2ab</ch>");
        out.writeBytes("<data>");
        out.writeFloat(0.1f);
        out.writeShort(-300);
        out.writeByte(100);
        out.writeInt(0x7F000800);
        out.writeShort(32_741);
        out.writeByte(127);
        out.writeBytes("</data>");
        assertThat(table(bytes.toByteArray())).isEqualTo("f,i,b/0.1,-300,100/,,");
    }

    private static void section(DataOutputStream out, String name, String bytes) throws IOException {
        out.writeBytes("<" + name + ">" + bytes + "</" + name + ">");
    }

    @Test
    void sasKeepsDatesAndMissingValuesAndIsRefusedWhenCutShort() throws IOException {
        byte[] bytes = Reading.statistical("people.sas7bdat");
        assertThat(table(bytes))
                .isEqualTo("dose,born,seen,place/1.234,1950-02-01,2021-03-24 00:57:00,Zürich/,2021-03-24,,"
                        + "/-2.0E-5,,1959-12-31 23:59:59,007");
        assertThatThrownBy(() -> table(Arrays.copyOf(bytes, bytes.length - 4096)))
                .hasMessageContaining("SAS data set");
    }

    @ParameterizedTest
    @CsvSource({"$FL2@(#),SPSS", "HEADER RECORD*******LIBRARY,PROC EXPORT", "s\2\1\0rest,Stata 12"})
    void otherFormatsAreRefusedByName(String start, String words) {
        assertThatThrownBy(() -> table(start.getBytes(ISO_8859_1))).hasMessageContaining(words);
    }
}
