package linearize.solve.portfolio;

import java.time.Duration;

/**
 * How long one search may take.
 *
 * @param search the time of all turns
 * @param filter the search goes on for up to so long while the filter runs, or its proof is checked
 * @param wall if it is longer than the others, those count processor time
 */
public record TimeLimit(Duration search, Duration filter, Duration wall) {
    /** What is left of it when some time has been spent. */
    public TimeLimit after(Duration spent) {
        return new TimeLimit(search.minus(spent), filter.minus(spent), wall.minus(spent));
    }

    public static TimeLimit of(Duration time) {
        return new TimeLimit(time, time, time);
    }
}
