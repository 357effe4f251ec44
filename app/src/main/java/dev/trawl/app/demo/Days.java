package dev.trawl.app.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** What the days do to the homes. Of every fifty, two are reduced, one changes agent, one goes and one comes or comes back. */
final class Days {
    private static final int CYCLE = 50;

    private Days() {}

    /** The homes on the market on a day after the first. Those past {@code count} are the ones still to come. */
    static List<Home> homes(List<Home> all, int count, int day) {
        List<Home> homes = new ArrayList<>();
        for (int i = 0; i < Math.min(all.size(), count + (long) day * count / CYCLE); i++) {
            Home home = all.get(i);
            // A home is off the market for one day of its cycle, and so is relisted on the next.
            if (day == 0 || (home.id() + day) % CYCLE != 0) {
                homes.add(on(day, home));
            }
        }
        return homes;
    }

    private static Home on(int day, Home home) {
        int price = home.price();
        Instant reduced = home.reduced();
        String agent = home.agent();
        for (int past = 1; past <= day; past++) {
            long turn = (home.id() + past) % CYCLE;
            if ((turn == 10 || turn == 35) && home.weeklyRent() == null) {
                price -= price / 2000 * 100 + (price > 100 ? 25 : 0);
                reduced = DemoPortal.NOW.plus(Duration.ofDays(past));
            } else if (turn == 20) {
                agent = "Second Thoughts Estates, " + home.town();
            }
        }
        return new Home(
                home.id(),
                home.forRent(),
                home.places(),
                home.address(),
                home.latitude(),
                home.longitude(),
                price,
                home.poa(),
                home.weeklyRent(),
                home.bedrooms(),
                home.bathrooms(),
                home.sizeSqFt(),
                home.type(),
                home.features(),
                home.tenure(),
                home.furnishing(),
                home.agreed(),
                home.added(),
                reduced,
                home.promoted(),
                agent,
                home.summary());
    }

    /** How many homes must be made to have those that come by this day. At most as many again ever do. */
    static int needed(int count, int day) {
        return count + Math.min(day, CYCLE) * count / CYCLE;
    }
}
