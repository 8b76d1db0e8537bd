<!-- What netconvert assumes of a street that lacks tags: the figures of SUMO's type map for towns. Speeds are in m/s. -->
<types>
  <type id="highway.motorway" priority="14" numLanes="2" speed="27.78" oneway="true"/>
  <type id="highway.trunk" priority="13" numLanes="2" speed="13.89" oneway="false"/>
  <type id="highway.primary" priority="12" numLanes="2" speed="13.89" oneway="false"/>
  <type id="highway.secondary" priority="11" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.tertiary" priority="10" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.motorway_link" priority="9" numLanes="1" speed="16.67" oneway="true"/>
  <type id="highway.trunk_link" priority="8" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.primary_link" priority="7" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.secondary_link" priority="6" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.tertiary_link" priority="5" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.unclassified" priority="4" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.residential" priority="3" numLanes="1" speed="13.89" oneway="false"/>
  <type id="highway.living_street" priority="2" numLanes="1" speed="2.78" oneway="false"/>
</types>
