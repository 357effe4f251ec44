package dev.trawl.producer.internal.tracker;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Agenda;
import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.producer.ScheduleState;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Starts each repeating search when it is due and its last run is over. A plain state machine, for one thread. */
public final class Schedules {
    /** What the schedules say to the rest of the pipeline. */
    public interface Effects {
        void run(String searchId, SearchRequest request, String scheduleId);

        /** Null once it is removed. */
        void schedule(String id, @Nullable Schedule schedule);
    }

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int RUNS_PER_TICK = 16;

    private final Table<ScheduleState> table;
    private final Effects effects;
    private final InstantSource clock;
    private final Agenda agenda = new Agenda();

    public Schedules(Table<ScheduleState> table, Effects effects, InstantSource clock) {
        this.table = table;
        this.effects = effects;
        this.clock = clock;
        table.forEach((id, state) -> agenda.set(id, due(state)));
    }

    /** Sets, replaces or cancels a schedule. A run in progress goes on. */
    public void onRequest(String id, SearchRequest request) {
        ScheduleState known = table.get(id);
        Long every = request.getEveryMs();
        if (request.getCancel() || every == null) {
            if (known != null) {
                save(new ScheduleState(known.getSchedule(), null));
            }
        } else if (known == null || !Objects.equals(request, known.getRequest())) {
            Schedule.Builder schedule =
                    known == null ? Schedule.newBuilder() : Schedule.newBuilder(known.getSchedule());
            schedule.setId(id)
                    .setSite(request.getSite())
                    .setTrack(request.getTrack())
                    .setEveryMs(every)
                    .setNextAt(clock.instant());
            save(new ScheduleState(schedule.build(), request));
        }
    }

    public void onRunOver(String id, String searchId) {
        ScheduleState state = table.get(id);
        if (state != null && searchId.equals(state.getSchedule().getSearchId())) {
            state.getSchedule().setRunning(false);
            save(state);
        }
    }

    public void tick() {
        Instant now = clock.instant();
        for (String id : agenda.takeDue(now.toEpochMilli(), RUNS_PER_TICK)) {
            ScheduleState state = requireNonNull(table.get(id));
            Schedule schedule = state.getSchedule();
            SearchRequest request = requireNonNull(state.getRequest());
            String searchId = id + "-" + STAMP.format(now);
            effects.run(
                    searchId,
                    SearchRequest.newBuilder(request)
                            .setId(searchId)
                            .setEveryMs(null)
                            .build(),
                    id);
            request.setAfresh(false);
            // Runs that were missed are not made up for.
            long missed = (now.toEpochMilli() - schedule.getNextAt().toEpochMilli()) / schedule.getEveryMs();
            schedule.setNextAt(schedule.getNextAt().plusMillis((missed + 1) * schedule.getEveryMs()));
            schedule.setRuns(schedule.getRuns() + 1);
            schedule.setSearchId(searchId);
            schedule.setRunning(true);
            save(state);
        }
    }

    private void save(ScheduleState state) {
        Schedule schedule = state.getSchedule();
        if (state.getRequest() == null && !schedule.getRunning()) {
            table.delete(schedule.getId());
        } else {
            table.put(schedule.getId(), state);
        }
        agenda.set(schedule.getId(), due(state));
        effects.schedule(schedule.getId(), state.getRequest() == null ? null : schedule);
    }

    private static long due(ScheduleState state) {
        return state.getRequest() == null || state.getSchedule().getRunning()
                ? Agenda.NEVER
                : state.getSchedule().getNextAt().toEpochMilli();
    }
}
