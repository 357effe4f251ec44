package dev.trawl.app.demo;

import java.util.List;

/** What can be searched: a town, an outcode or a county, with the towns in it. */
record Place(String type, int id, String name, List<Town> towns) {
    String identifier() {
        return type + "^" + id;
    }

    String displayName() {
        String county = towns.get(0).county();
        if (name.equals("London")) {
            return "Greater London";
        }
        return type.equals("OUTCODE") || county.isEmpty() || county.equals(name) ? name : name + ", " + county;
    }

    boolean holds(Home home, double radiusMiles) {
        return home.places().contains(name)
                || (radiusMiles > 0 && towns.stream().anyMatch(town -> town.milesTo(home) <= radiusMiles));
    }
}
