package org.ilplang.bench.trust;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.ilplang.form.Status;
import org.junit.jupiter.api.Test;

class CampaignTest {
    @Test
    void bothModesAgreeWithEnumeration() {
        Campaign campaign = new Campaign();
        campaign.run(0, 3000);
        assertEquals(List.of(), campaign.disagreements);
        assertEquals(Set.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED), campaign.truths.keySet());
    }
}
