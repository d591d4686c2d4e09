package io.trausim.cli.fault;

import io.trausim.analyzer.finding.Finding;
import io.trausim.analyzer.finding.Place;
import io.trausim.analyzer.finding.Rule;
import io.trausim.cli.io.Value;
import io.trausim.frame.Direction;
import io.trausim.link.Endpoint;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The faults that the simulators of one run have been given, and whether each has done anything. */
public final class SeededFaults {
    private final Map<Fault, List<Defect>> defects = new EnumMap<>(Fault.class);

    /**
     * Gives an end those faults of a list that are its own. "bts:" or "trau:" before a name keeps a fault to that end.
     *
     * @param bothEnds whether the other end is simulated too, and takes the rest
     */
    public Endpoint wrap(Endpoint end, Value list, Direction sends, boolean bothEnds) {
        Endpoint wrapped = end;
        for (Value item : list.items()) {
            int colon = item.text().indexOf(':');
            String named =
                    colon < 0 ? "" : item.with(item.text().substring(0, colon)).choice("end", List.of("bts", "trau"));
            Fault fault = item.with(item.text().substring(colon + 1)).choice("fault", List.of(Fault.values()));
            boolean meant = named.isEmpty() || named.equals(Fault.endName(sends));
            if (meant && fault.suits(sends)) {
                Defect defect = fault.defect();
                defects.computeIfAbsent(fault, any -> new ArrayList<>()).add(defect);
                wrapped = defect.around(wrapped);
            } else if (meant && !(bothEnds && named.isEmpty())) {
                throw item.mistake(
                        fault + " is a fault of the " + fault.ends() + ", not of the " + Fault.endName(sends));
            }
        }
        return wrapped;
    }

    /** A warning for each fault that has changed nothing at any end, so that no test can have seen it. */
    public List<Finding> findings() {
        return defects.entrySet().stream()
                .filter(entry -> entry.getValue().stream().noneMatch(Defect::cameIntoPlay))
                .map(entry -> Finding.of(
                        Rule.FAULT_UNUSED,
                        new Place(0, null, null),
                        0,
                        1,
                        "the fault " + entry.getKey() + " never came into play, so this run says nothing about it"))
                .toList();
    }
}
