package io.trausim.e1;

import java.util.ArrayList;
import java.util.List;

/** The times during which one kind of thing was wrong with a line. One thread may add to it while others ask. */
@Internal
public final class Episodes {
    /** Episodes that are no further apart than this become one. */
    private static final int JOINED_TICKS = 5 * Ticks.PER_MILLISECOND;

    /** Beyond this many episodes the older short ones are forgotten, so that memory stays flat. */
    static final int MOST_EPISODES = 40_000;

    /** An episode of this length has cost several frames, and is worth remembering for longer. */
    private static final int LONG_TICKS = 40 * Ticks.PER_MILLISECOND;

    /** The episodes are in the order of time, and none touches another. */
    private List<Interval> episodes = new ArrayList<>(0);

    private volatile boolean empty = true;

    /** Adds an episode. One that starts before the latest has ended becomes part of that one. */
    public synchronized void add(long fromTick, long toTick) {
        Interval added = new Interval(fromTick, toTick);
        while (!episodes.isEmpty() && last().toTick() + JOINED_TICKS >= added.fromTick()) {
            added = added.joinedWith(episodes.remove(episodes.size() - 1));
        }
        if (episodes.size() == MOST_EPISODES) {
            forgetOlderHalf();
        }
        episodes.add(added);
        empty = false;
    }

    /** Starts an episode that lasts until {@link #end} is called. */
    public void begin(long tick) {
        add(tick, Ticks.FAR_FUTURE);
    }

    public synchronized void end(long tick) {
        if (!episodes.isEmpty() && last().toTick() == Ticks.FAR_FUTURE) {
            long fromTick = last().fromTick();
            episodes.set(episodes.size() - 1, new Interval(fromTick, Math.max(fromTick + 1, tick)));
        }
    }

    private Interval last() {
        return episodes.get(episodes.size() - 1);
    }

    private void forgetOlderHalf() {
        List<Interval> older = episodes.subList(0, MOST_EPISODES / 2).stream()
                .filter(episode -> episode.ticks() >= LONG_TICKS)
                .toList();
        List<Interval> kept =
                new ArrayList<>(older.subList(Math.max(0, older.size() - MOST_EPISODES / 4), older.size()));
        kept.addAll(episodes.subList(MOST_EPISODES / 2, MOST_EPISODES));
        episodes = kept;
    }

    /** Whether there has never been an episode. This takes no lock, so it may be asked for every frame. */
    public boolean isEmpty() {
        return empty;
    }

    /** The episodes that overlap a time, each of them whole. */
    public synchronized List<Interval> overlapping(Interval time) {
        int first = firstEndingAfter(time.fromTick());
        int end = first;
        while (end < episodes.size() && episodes.get(end).fromTick() < time.toTick()) {
            end++;
        }
        return List.copyOf(episodes.subList(first, end));
    }

    private int firstEndingAfter(long tick) {
        int low = 0;
        int high = episodes.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (episodes.get(middle).toTick() <= tick) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
