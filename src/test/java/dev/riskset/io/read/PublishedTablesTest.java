package dev.riskset.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.riskset.curves.KaplanMeierCurve;
import dev.riskset.testing.Sparks;
import dev.riskset.testing.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables of these tests a slash ends a line, and a tilde is a tab. */
class PublishedTablesTest {
    @TempDir
    private Path folder;

    private Reading read(String text, String... options) {
        return Reading.of(folder, text.replace('/', '\n').replace('~', '\t').getBytes(UTF_8), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `#Who~Months/#STRING~NUMBER/#1~1/id~t/a~1/b~2`                  | id,t/a,1/b,2
            `# made by us, today/#id,t/a,1/b,2`                             | #id,t/a,1/b,2
            `#id,t/#1,5/#2,6/3,7`                                           | #id,t/#1,5/#2,6/3,7
            `#id,arm/a,b/c,d`                                               | #id,arm/a,b/c,d
            id,t/a,1/b,2/---/one/two/three/four, and five/six               | id,t/a,1/b,2
            id;t/a;1/b;2/__________/© Office, 2024/Stand: 01.02.2024        | id,t/a,1/b,2
            id,t,e/a,1,0/b,2,1/,,/Source: ours,,/1. Per 100,,               | id,t,e/a,1,0/b,2,1
            id,t,e/a,1,0/b,2,1//1,These are provisional,                    | id,t,e/a,1,0/b,2,1
            id t/a 1/b 2/All of the figures are made up                     | id,t/a,1/b,2
            id,t/a,1/b,2/(2 rows)                                           | id,t/a,1/b,2
            id,t,e/a,1,0/b,2,1/c                                            | id,t,e/a,1,0/b,2,1/!
            id,t,e/a,1,0/b,2,1/United Kingd                                 | id,t,e/a,1,0/b,2,1/!
            id,t,e/a,1,0/b,2,1/c,3/---/a note                               | id,t,e/a,1,0/b,2,1/!
            id,t,e/a,1,0/b,2,1/c,,                                          | id,t,e/a,1,0/b,2,1/c,,
            id,t/a,1/---/b,2                                                | id,t/a,1/!/b,2
            Deaths,,/area,2018,2019/a,1,2/b,x,x/c,3,4                       | area,2018,2019/a,1,2/b,x,x/c,3,4
            area,2019/b,x/a,1/c,3                                           | area,2019/b,x/a,1/c,3
            Title/area,2018,2019,2020/a,1950,2010,1999/b,1960,2000,1987     | area,2018,2019,2020/a,1950,2010,1999/b,1960,2000,1987
            Title,,,/year,0,1,5/2019,9,3,2/2020,8,3,1                       | year,0,1,5/2019,9,3,2/2020,8,3,1
            Title/a,2018,2019,2020/b,,,/c,5,6,7/d,2,4,6                     | a,2018,2019,2020/b,,,/c,5,6,7/d,2,4,6
            Made,2020/id,t/a,1/b,2                                          | id,t/a,1/b,2
            Source,Bank,//Land,Code,2018,2019,/a,A,,,/b,B,1,2,//Last Updated: 2024 | Land,Code,2018,2019,/a,A,,,/b,B,1,2,
            ,Males,,Females,/x,mx,d,mx,d/0,1,2,3,4/1,5,6,7,8                | x,Males mx,Males d,Females mx,Females d/0,1,2,3,4/1,5,6,7,8
            x,M,M,F,F/,mx,d,mx,d/0,1,2,3,4/1,5,6,7,8                        | x,M mx,M d,F mx,F d/0,1,2,3,4/1,5,6,7,8
            ,2019,,2020,/x,M,F,M,F/0,1,2,3,4/1,5,6,7,8                      | x,2019 M,2019 F,2020 M,2020 F/0,1,2,3,4/1,5,6,7,8
            ,M,,F,/x,2019,2020,2019,2020/a,1,2,3,4/b,5,6,7,8                | x,M 2019,M 2020,F 2019,F 2020/a,1,2,3,4/b,5,6,7,8
            ,A,,,,B,,,/,M,,F,,M,,F,/x,n,d,n,d,n,d,n,d/0,1,2,3,4,5,6,7,8     | x,A M n,A M d,A F n,A F d,B M n,B M d,B F n,B F d/0,1,2,3,4,5,6,7,8
            ,Counts,/x,n,d/0,1,2/1,3,4                                      | x,n,d/0,1,2/1,3,4
            ,,M,,F/x,n,d,n,d/0,1,2,3,4                                      | x,n,d,n,d/0,1,2,3,4
            sex,geo\\time~2019 ~2020 /F,XA~1.5 p~: c/M,XA~2 ~3 e/M~4~5      | sex,geo,2019,2020/F,XA,1.5 p,: c/M,XA,2,3 e/!
            """)
    void theTableIsFoundWithoutAnOptionOrAWarning(String file, String table) {
        Reading reading = read(file);
        assertThat(reading.table()).isEqualTo(table);
        assertThat(reading.findings().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `# ours/a,1/b,2/Source: x`            | columns=id,t         |                | id,t/a,1/b,2
            ID,T/a,1/b,2                          | columns=id,t         |                | id,t/a,1/b,2
            0011/0120/02                          | columns=t:1-3,e:4    |                | t,e/001,1/012,0/!
            1ab/2/3c                              | columns=t:1,g:2-3    |                | t,g/1,ab/2,/3,c
            g,x/F,1/,2/M,1/,2/N,1,9/,2            | fill-down=G          |                | g,x/F,1/F,2/M,1/M,2/!/,2
            g,0-4,85+/F,1,2/,3,/M/Notes: none     | unpivot=age=n        | fill-down=g    | g,age,n/F,0-4,1/F,85+,2/F,0-4,3/F,85+,/!
            g,y1,2019Q1,2020 [YR2020]/a,b,1,2     | unpivot=period=n     |                | g,y1,period,n/a,b,2019Q1,1/a,b,2020,2
            g,x/'-a,'--/b,1                       | missing='--          |                | g,x/-a,'--/b,1
            """)
    void optionsShapeTheTableAlikeInTheDriverAndInTasks(String file, String option, String other, String table) {
        String[] options = other == null ? new String[] {option} : new String[] {option, other};
        assertThat(read(file, options).table()).isEqualTo(table);
        assertThat(Sparks.under("udaf", () -> read(file, options).table())).isEqualTo(table);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1,0/b,2,1/c,3,1                    | no header
            P001M062/P002F048/P003F054           | no header
            a,1,0/b,2,1/c,lost,1/d,4,0           | no header
            a,1,0/b,2,1/c,lost,lost/d,4,0/e,5,1  | skips 2 rows
            """)
    void rowsOfDataAreNotTakenForAHeaderOrTitlesWithoutAWord(String file, String words) {
        assertThat(read(file).findings().warnings()).singleElement().asString().contains(words, "columns");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1/b,2      | columns=a,b,c     | 3 names
            a,1/b,2      | columns=a:1,b     | no position
            a,1/b,2      | columns=a:1,b:9   | position 9
            g,x/a,1      | fill-down=h       | did you mean
            g,x/a,1      | unpivot=year=n    | no column whose name
            n,2019/a,1   | unpivot=year=n    | second column
            """)
    void optionsThatDoNotFitAreRefused(String file, String option, String words) {
        assertThatThrownBy(() -> read(file, option)).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g,age/F,0/,1/,5/M,0/,1/,5                       | true
            land,g,age/A,F,0/,,1/,M,0/,,1/B,F,0/,,1/,M,0/,,1 | true
            year,age,g/1,0,F/1,1,/1,5,/1,0,M/1,1,/1,5,       | true
            id,dead,g/1,1,C50/2,0,/3,1,C18/4,0,/5,1,C34/6,0, | false
            g,t/C50,3/,4/C50,8/C18,1/,9/,2/,7                | false
            """)
    void labelsOfBlocksAreDoubtedButSparseRecordsAreNot(String file, boolean doubted) {
        assertThat(read(file).rows().schema().apply("g").metadata().json().contains("fill-down: g"))
                .isEqualTo(doubted);
    }

    @Test
    void flaggedValuesAreNumbers() {
        Dataset<Row> rows = read("sex,geo\\TIME_PERIOD~2019~2020/F,XA~81.5 p~: c/M,XA~77.25 ep~78", "unpivot=year=ex")
                .rows();
        assertThat(Tables.column(new KaplanMeierCurve().setTimeCol("ex").transform(rows), "time"))
                .containsExactly(77.25, 78, 81.5);
    }

    @Test
    void aLargeFileLosesItsNotesInAnySplitAndKeepsItsLabels() throws IOException {
        String rows = "F,1,a rather long label\n" + ",2,a rather long label\n".repeat(49_999);
        Path file = Files.writeString(folder.resolve("large.csv"), "g,t,x\n" + rows + "---\n" + "A note\n".repeat(900));
        Sparks.with("spark.sql.files.maxPartitionBytes", Long.toString((Files.size(file) - 3000) / 2), () -> {
            Reading split = Reading.of(file);
            assertThat(split.rows().rdd().getNumPartitions()).isEqualTo(3);
            assertThat(split.rows().count()).isEqualTo(50_000);
            assertThat(split.findings().found()).containsEntry("skip-footer", 901);
            return assertThat(Reading.of(file, "fill-down=g")
                            .rows()
                            .where("g = 'F'")
                            .count())
                    .isEqualTo(50_000);
        });
    }

    @Test
    void typedColumnsAreUnpivotedButNotFilled() {
        Dataset<Row> wide = Sparks.frame("g string, `2019` int, `2020` float", "a", 1, 0.1f);
        Dataset<Row> rows = Inputs.of(wide, "wide", Reading.options("unpivot=year=n"), new Findings("input"));
        assertThat(Stream.of(rows.columns())).containsExactly("g", "year", "n");
        assertThat(rows.collectAsList().stream().map(Row::toString)).isEqualTo(List.of("[a,2019,1.0]", "[a,2020,0.1]"));
        assertThatThrownBy(() -> Inputs.of(wide, "wide", Reading.options("fill-down=g"), new Findings("input")))
                .hasMessageContaining("no order");
    }
}
