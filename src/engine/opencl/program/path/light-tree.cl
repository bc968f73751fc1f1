/** A guess at what a cluster gives: power * both cosines / distance^2. It is 0 only if no light of it can arrive. */
real importance(Cluster *cluster, const Receiver *receiver) {
  real3 toCenter = vec(&cluster->center) - receiver->point;
  real height = dot3(toCenter, receiver->normal);
  real squared = greater(dot3(toCenter, toCenter), cluster->radius * cluster->radius);
  real top = (receiver->isTwoSided ? fabs(height) : height) + dot3(vec(&cluster->reach), fabs(receiver->normal));
  real shown = dot3(vec(&cluster->facing), fabs(toCenter) + vec(&cluster->reach));
  return greater(0, shown / squared * (top / squared));
}

/** How often the first of a cluster's two halves is taken. It is not a number if neither gives any light. */
real chanceOfFirst(Work *work, Cluster *cluster, const Receiver *receiver) {
  real ofFirst = importance(AT(Cluster, cluster->first), receiver);
  return ofFirst / (ofFirst + importance(AT(Cluster, cluster->second), receiver));
}

/** The leaf that a number from 0 up to 1 leads to, if any. */
Cluster *chooseLeaf(Work *work, const Receiver *receiver, real choice) {
  Cluster *cluster = AT(Cluster, work->scene->lightTree);
  while (cluster->first) {
    real chance = chanceOfFirst(work, cluster, receiver);
    bool takesFirst = choice < chance;
    if (!takesFirst && !(chance < 1)) return 0;
    choice = takesFirst ? choice / chance : (choice - chance) / (1 - chance);
    cluster = AT(Cluster, takesFirst ? cluster->first : cluster->second);
  }
  return cluster;
}

/** How often `chooseLeaf` comes to a cluster. */
real chanceOfCluster(Work *work, Cluster *cluster, const Receiver *receiver) {
  real chance = 1;
  while (cluster->parent) {
    Cluster *parent = AT(Cluster, cluster->parent);
    real ofFirst = chanceOfFirst(work, parent, receiver);
    chance *= AT(Cluster, parent->first) == cluster ? ofFirst : 1 - ofFirst;
    cluster = parent;
  }
  return chance > 0 ? chance : 0;
}
