//! The occur check. A *family* is a union-find set of versions whose lists may share cells.

use crate::machine::heap::Heap;
use crate::machine::value::Version;

impl Heap {
    /// The representative of a version's family. Union by rank keeps the walk logarithmic.
    pub fn family(&self, mut version: Version) -> Version {
        while self.about(version).leader != version {
            version = self.about(version).leader;
        }
        version
    }

    /// [`Heap::family`], with path compression.
    pub fn find(&mut self, mut version: Version) -> Version {
        let family = self.family(version);
        while version != family {
            version = std::mem::replace(&mut self.versions[version.index()].leader, family);
        }
        family
    }

    pub fn unite(&mut self, one: Version, other: Version) {
        let (one, other) = (self.find(one), self.find(other));
        let (rank, other_rank) = (self.about(one).rank, self.about(other).rank);
        let (leader, follower) = if rank < other_rank { (other, one) } else { (one, other) };
        self.versions[follower.index()].leader = leader;
        self.versions[leader.index()].rank += u8::from(rank == other_rank);
    }
}
