package dev.riskset.registry;

import dev.riskset.numeric.Vectors;
import java.util.Arrays;

/** The life table of the United States, 1989-91, of the National Center for Health Statistics (Lee &amp; Wang, Table 4.4). */
final class UnitedStates1990 {
    private static final int[] SURVIVORS = {
        100000, 99064, 98992, 98944, 98907, 98877, 98850, 98826, 98803, 98783, 98766, 98750, 98734, 98713, 98681, 98635,
        98573, 98497, 98409, 98314, 98215, 98113, 98006, 97896, 97784, 97671, 97556, 97441, 97322, 97199, 97070, 96934,
        96791, 96642, 96485, 96322, 96150, 95969, 95780, 95581, 95373, 95156, 94928, 94687, 94431, 94154, 93855, 93528,
        93173, 92787, 92370, 91918, 91424, 90885, 90297, 89658, 88965, 88214, 87397, 86506, 85537, 84490, 83368, 82169,
        80887, 79519, 78066, 76531, 74907, 73186, 71357, 69411, 67344, 65154, 62852, 60449, 57955, 55373, 52704, 49943,
        47084, 44129, 41091, 37994, 34876, 31770, 28687, 25638, 22658, 19783, 17046, 14466, 12066, 9884, 7951, 6282,
        4868, 3694, 2745, 1999, 1424, 991, 672, 443, 284, 175, 105, 60, 33, 17
    };

    /** The last age, whose rate is that of the year before and holds from there on. */
    static final int OLDEST = SURVIVORS.length - 1;

    private static final double[] CUMULATIVE = Arrays.stream(SURVIVORS)
            .mapToDouble(alive -> Math.log((double) SURVIVORS[0] / alive))
            .toArray();

    private UnitedStates1990() {}

    /** The hazard, constant within each year of age. */
    static double rate(int age) {
        int from = Math.min(age, OLDEST - 1);
        return CUMULATIVE[from + 1] - CUMULATIVE[from];
    }

    /** The age at which the cumulative hazard reaches this value. */
    static double ageAt(double cumulativeHazard) {
        int age = Vectors.countUpTo(CUMULATIVE, cumulativeHazard) - 1;
        return age + (cumulativeHazard - CUMULATIVE[age]) / rate(age);
    }

    /** The cumulative hazard at an exact age. */
    static double cumulativeHazard(double age) {
        int whole = Math.min((int) age, OLDEST);
        return CUMULATIVE[whole] + (age - whole) * rate(whole);
    }
}
