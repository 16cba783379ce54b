package dev.riskset.registry;

import dev.riskset.engine.Words;
import dev.riskset.engine.option.OptionText;
import dev.riskset.engine.option.Sequences;
import dev.riskset.registry.rate.Standard;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The standard populations that need no file. In each, the last age band is open. */
public enum BuiltInStandard {
    /** The world standard of Segi (1960), as modified by Doll, Payne and Waterhouse (1966): five-year bands to 85+. */
    WORLD("0 to 85 by 5", "120,100,90,90,80,80,60,60,60,60,50,40,40,30,20,10,5,5"),
    /** The World Health Organization's standard for 2000-2025 (Ahmad and others 2001): five-year bands to 85+. */
    WHO2000("0 to 85 by 5", "886,869,860,847,822,793,761,715,659,604,537,455,372,296,221,152,91,63"),
    /** The European Standard Population of Waterhouse and others (1976): five-year bands to 85+. */
    ESP1976("0 to 85 by 5", "8,7,7,7,7,7,7,7,7,7,7,6,5,4,3,2,1,1"),
    /** The European Standard Population as revised by Eurostat (2013): five-year bands to 90+. */
    ESP2013("0 to 90 by 5", "50,55,55,55,60,60,65,70,70,70,70,65,60,55,50,40,25,15,10"),
    /** The Nordic standard population, with the weights of R's package popEpi: five-year bands to 85+. */
    NORDIC("0 to 85 by 5", "59,66,62,58,61,68,73,73,70,69,74,61,48,41,39,35,24,19"),
    /**
     * The United States' standard million for 2000, of the National Center for Health Statistics: 0, 1-4, then
     * five-year bands to 85+.
     */
    US2000(
            "0,1,5 to 85 by 5",
            "13818,55317,72533,73032,72169,66478,64529,71044,80762,81851,72118,62716,48454,38793,34264,31773,26999,17842,15508"),
    /**
     * International Cancer Survival Standard 1 (Corazziari, Quinn and Capocaccia 2004), from age 15: for most cancers,
     * whose incidence rises with age.
     */
    ICSS1("15,45,55,65,75", "7,12,23,29,29"),
    /**
     * International Cancer Survival Standard 2, from the same paper: for cancers whose incidence varies little with
     * age, such as melanoma and those of the cervix, brain and thyroid.
     */
    ICSS2("15,45,55,65,75", "28,17,21,20,14"),
    /**
     * International Cancer Survival Standard 3, from the same paper: for cancers of young adults, such as testicular
     * cancer and Hodgkin lymphoma.
     */
    ICSS3("15,45,55,65,75", "60,10,10,10,10");

    /** The name of the standard that the data themselves make. */
    static final String AVERAGE = "average";

    private final String ages;
    private final String weights;

    BuiltInStandard(String ages, String weights) {
        this.ages = ages;
        this.weights = weights;
    }

    static List<String> names() {
        return Stream.concat(Stream.of(values()).map(Words::label), Stream.of(AVERAGE))
                .toList();
    }

    /** Its name within a sentence. */
    String title() {
        return switch (this) {
            case WORLD -> "Segi's world standard population";
            case WHO2000 -> "the WHO world standard population";
            case ESP1976 -> "the European Standard Population of 1976";
            case ESP2013 -> "the European Standard Population of 2013";
            case NORDIC -> "the Nordic standard population";
            case US2000 -> "the United States standard population of 2000";
            case ICSS1 -> "International Cancer Survival Standard 1";
            case ICSS2 -> "International Cancer Survival Standard 2";
            case ICSS3 -> "International Cancer Survival Standard 3";
        };
    }

    List<Standard.Cell> cells() {
        double[] starts = Sequences.parse(OptionText.of(ages).items());
        double[] sizes = Sequences.parse(OptionText.of(weights).items());
        return IntStream.range(0, starts.length)
                .mapToObj(i -> new Standard.Cell(List.of(), starts[i], sizes[i], Double.NaN))
                .toList();
    }
}
