package dev.riskset.io.write;

import dev.riskset.engine.stage.Digest;
import dev.riskset.engine.table.Opening;
import dev.riskset.engine.table.Result;
import dev.riskset.io.Credentials;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.HyperLink;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.Worksheet;

/** A workbook's first sheet: where each table is, and for each step what was estimated, its warnings and its options. */
final class NotesSheet {
    /** A longer text goes on in the next row, since Excel limits a row's height. */
    private static final int LONGEST = 2_000;

    private enum Kind {
        HEADING,
        LINK,
        PLAIN
    }

    private record Line(Kind kind, String label, String text) {}

    private final Worksheet sheet;
    private final List<Line> contents = new ArrayList<>();
    private final List<Line> steps = new ArrayList<>();
    private int row;

    NotesSheet(Worksheet sheet) {
        this.sheet = sheet;
    }

    void listSheet(String name, String step, String table) {
        contents.add(new Line(Kind.LINK, name, about(step, table) + "."));
    }

    void listFile(String name, String step, String table) {
        contents.add(new Line(
                Kind.PLAIN,
                name,
                about(step, table) + " does not fit a sheet. This file beside the workbook holds all of it."));
    }

    void describe(String title, Result result, Map<String, String> options) {
        steps.add(new Line(Kind.HEADING, title, ""));
        note("Analysis", result.analysis());
        Opening opening = result.opening();
        opening.method().ifPresent(text -> note("Method", text));
        opening.size().ifPresent(text -> note("Size", text));
        opening.cautions().forEach(text -> note("Caution", text));
        Digest.whole(result).warnings().forEach(text -> note("Warning", text));
        options.forEach((name, value) -> note("Option " + name, value));
    }

    void write() {
        sheet.width(0, 36);
        sheet.width(1, 100);
        sheet.hideGridLines();
        sheet.paperSize(PaperSize.A4_PAPER);
        sheet.fitToWidth((short) 1);
        sheet.fitToHeight((short) 0);
        write(new Line(
                Kind.PLAIN,
                "Made by Riskset " + Manifest.version(),
                "Figures are shown rounded; the cells hold all digits."));
        write(new Line(Kind.HEADING, "Tables", ""));
        contents.forEach(this::write);
        steps.forEach(this::write);
    }

    private void note(String label, String text) {
        steps.add(new Line(Kind.PLAIN, label, Credentials.hide(text)));
    }

    private void write(Line line) {
        if (line.kind == Kind.HEADING) {
            row++;
            CellText.put(sheet, row, 0, line.label);
            sheet.style(row, 0).bold().fontSize(13).set();
            row++;
            return;
        }
        if (line.kind == Kind.LINK) {
            sheet.hyperlink(row, 0, HyperLink.internal("'" + line.label + "'!A1", line.label));
            sheet.style(row, 0)
                    .underlined()
                    .fontColor("0563C1")
                    .verticalAlignment("top")
                    .set();
        } else {
            CellText.put(sheet, row, 0, line.label);
            sheet.style(row, 0).wrapText(true).verticalAlignment("top").set();
        }
        String rest = line.text;
        do {
            String part = CellText.start(rest, LONGEST);
            CellText.put(sheet, row, 1, part);
            sheet.style(row, 1).wrapText(true).verticalAlignment("top").set();
            row++;
            rest = rest.substring(part.length());
        } while (!rest.isEmpty());
    }

    private static String about(String step, String table) {
        return "The table " + table + (step.isEmpty() ? "" : " of the step " + step);
    }
}
