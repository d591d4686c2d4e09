package io.trausim.cli.fault;

import io.trausim.align.TimeAlignment;
import io.trausim.codec.FrameClass;
import io.trausim.frame.Control;
import io.trausim.frame.FrameFields;
import io.trausim.link.Endpoint;
import io.trausim.link.EndpointFilter;
import io.trausim.link.ReceivedFrame;
import io.trausim.link.Transmission;
import io.trausim.sync.Background;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A way of being wrong. It changes what a sound end hears and what it sends; the end's own logic knows nothing of it.
 */
abstract class Defect {
    /** May change a frame that has arrived. Returns whether the end gets it at all. */
    boolean hear(FrameFields fields) {
        return true;
    }

    /** What the end is told has replaced the frames, or null if it is not to notice. */
    @Nullable
    Background hearLoss(Background background) {
        return background;
    }

    /** May change the frame that is being sent, the {@code number}th from 1. */
    void send(long number, Transmission transmission) {}

    static Defect hearing(Consumer<FrameFields> change) {
        return new Defect() {
            @Override
            boolean hear(FrameFields fields) {
                change.accept(fields);
                return true;
            }
        };
    }

    static Defect sending(Consumer<FrameFields> change) {
        return every(1, transmission -> change.accept(transmission.fields()));
    }

    static Defect every(int frames, Consumer<Transmission> change) {
        return new Defect() {
            @Override
            void send(long number, Transmission transmission) {
                if (number % frames == 0) {
                    change.accept(transmission);
                }
            }
        };
    }

    /** Makes the end hear another time order in place of each, as far as the frame can express it. */
    static Defect mishearingOrders(IntUnaryOperator change) {
        return hearing(fields -> {
            if (TimeAlignment.ticks(fields) != 0) {
                TimeAlignment.write(change.applyAsInt(TimeAlignment.ticks(fields)), fields);
            }
        });
    }

    static void replace(FrameFields fields, Control control, int from, int to) {
        if (fields.get(control) == from) {
            fields.set(control, to);
        }
    }

    static void reclassify(FrameFields fields, FrameClass from, FrameClass to) {
        if (fields.speech().frameClass() == from) {
            fields.speech().reset(fields.speech().mode(), to);
        }
    }

    /** Puts this defect between an end and the line. */
    final Endpoint around(Endpoint end) {
        return new EndpointFilter(end) {
            private long sentFrames;

            @Override
            protected void afterFrame(long tick, Transmission transmission) {
                send(++sentFrames, transmission);
            }

            @Override
            public void onFrame(ReceivedFrame received) {
                if (hear(received.fields())) {
                    super.onFrame(received);
                }
            }

            @Override
            public void onLoss(long tick, Background background) {
                Background told = hearLoss(background);
                if (told != null) {
                    super.onLoss(tick, told);
                }
            }

            @Override
            public void onBackground(long tick, Background background) {
                Background told = hearLoss(background);
                if (told != null) {
                    super.onBackground(tick, told);
                }
            }
        };
    }
}
