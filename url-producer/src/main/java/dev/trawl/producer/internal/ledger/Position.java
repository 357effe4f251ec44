package dev.trawl.producer.internal.ledger;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.PageUrl;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a page stands in its search. A rank is the start URL's number, the page's number, and for each link followed
 * the link's place and the next page's number. So ranks sort in reading order, whatever order the pages arrive in.
 */
record Position(List<Integer> rank, int number, int depth) {
    /** Deeper pages share their ancestor's rank up to here, which keeps a long chain's events small. */
    private static final int MAX_RANK_LENGTH = 64;

    private static final int FIRST_PART = 1_000_000;

    static Position start(int index) {
        return new Position(List.of(index, 1), 1, 0);
    }

    static Position of(Link link, PageUrl from) {
        List<Integer> rank = new ArrayList<>(from.getRank());
        return switch (link.getRole()) {
            case INSTEAD -> new Position(rank, from.getNumber(), from.getDepth());
            case NEXT -> {
                rank.set(rank.size() - 1, link.getPosition());
                yield new Position(rank, link.getPosition(), from.getDepth());
            }
            case FOLLOW, DETAIL -> {
                if (rank.size() < MAX_RANK_LENGTH) {
                    rank.add(link.getPosition());
                    rank.add(1);
                }
                yield new Position(rank, 1, from.getDepth() + 1);
            }
        };
    }

    /** A part of a split search comes after the page that was split, its listings and its links. */
    static Position part(PageUrl whole, int number) {
        List<Integer> rank = new ArrayList<>(whole.getRank());
        if (rank.size() < MAX_RANK_LENGTH) {
            rank.add(FIRST_PART + number);
            rank.add(1);
        }
        return new Position(rank, 1, whole.getDepth());
    }

    int start() {
        return rank.get(0);
    }
}
