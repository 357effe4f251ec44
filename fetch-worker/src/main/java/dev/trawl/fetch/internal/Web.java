package dev.trawl.fetch.internal;

import java.time.InstantSource;
import java.util.function.LongSupplier;

/**
 * What all of a worker's visits share. Each part is safe for many threads.
 *
 * @param clock monotonic nanoseconds since the worker started
 */
record Web(Clients clients, RobotsCache robots, CookieJars cookies, Holds holds, LongSupplier clock) {
    static Web within(AddressPolicy policy) {
        long origin = System.nanoTime();
        return new Web(
                new Clients(policy, Exchange::onTheWire),
                new RobotsCache(),
                new CookieJars(InstantSource.system()),
                new Holds(),
                () -> System.nanoTime() - origin);
    }

    long now() {
        return clock.getAsLong();
    }
}
