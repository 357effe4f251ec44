package dev.trawl.sites.internal.filter;

/** The type {@code text}: anything, sent as it is typed. */
record Words() implements FilterType {
    @Override
    public Setting parse(String typed) {
        return new Setting.Value(typed);
    }

    @Override
    public String label() {
        return "TEXT";
    }
}
