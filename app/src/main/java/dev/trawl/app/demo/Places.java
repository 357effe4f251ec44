package dev.trawl.app.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The portal's map. Ids from 900000 up, and those of outcodes, are made up; positions are rough. */
final class Places {
    private static final Map<String, Integer> COUNTIES = Map.of(
            "London", 93917,
            "Devon", 61297,
            "Essex", 61299,
            "Greater Manchester", 79192,
            "Isle of Wight", 61521,
            "Leicestershire", 61309,
            "Lincolnshire", 61310,
            "Oxfordshire", 61317,
            "Somerset", 61322,
            "South Wales", 91990);

    // id, name, outcode, county, latitude, longitude
    private static final String TABLE = """
            61224,City of London,EC2V,London,51.515,-0.092
            93980,Westminster,SW1P,London,51.497,-0.137
            93929,Barnet,EN5,London,51.650,-0.200
            93950,Enfield,EN1,London,51.652,-0.081
            61227,Haringey,N22,London,51.590,-0.110
            93965,Islington,N1,London,51.544,-0.103
            93953,Hackney,E8,London,51.545,-0.055
            61537,Redbridge,IG1,London,51.559,0.074
            61232,Waltham Forest,E17,London,51.591,-0.013
            61400,Barking and Dagenham,RM9,London,51.545,0.134
            61228,Havering,RM1,London,51.578,0.184
            61231,Newham,E13,London,51.526,0.035
            61417,Tower Hamlets,E1,London,51.515,-0.035
            93932,Bexley,DA5,London,51.455,0.150
            93938,Bromley,BR1,London,51.404,0.020
            61226,Greenwich,SE10,London,51.482,0.005
            61413,Lewisham,SE13,London,51.445,-0.020
            61518,Southwark,SE1,London,51.490,-0.080
            93944,Croydon,CR0,London,51.372,-0.098
            93971,Lambeth,SW9,London,51.461,-0.116
            93974,Sutton,SM1,London,51.362,-0.194
            93968,Kingston upon Thames,KT1,London,51.409,-0.300
            61414,Merton,SW19,London,51.410,-0.196
            61415,Richmond upon Thames,TW9,London,51.448,-0.326
            93977,Wandsworth,SW18,London,51.457,-0.191
            93947,Ealing,W5,London,51.513,-0.308
            61407,Hammersmith and Fulham,W6,London,51.493,-0.234
            93959,Hillingdon,UB8,London,51.544,-0.476
            93962,Hounslow,TW3,London,51.468,-0.362
            61229,Kensington and Chelsea,SW7,London,51.499,-0.180
            93935,Brent,HA9,London,51.559,-0.282
            93941,Camden,NW1,London,51.539,-0.143
            93956,Harrow,HA1,London,51.590,-0.334
            900001,Exeter,EX4,Devon,50.726,-3.527
            900002,Plymouth,PL4,Devon,50.385,-4.130
            900003,Torquay,TQ1,Devon,50.475,-3.545
            900004,Barnstaple,EX31,Devon,51.080,-4.058
            900005,Tiverton,EX16,Devon,50.903,-3.490
            900006,Totnes,TQ9,Devon,50.432,-3.687
            900007,Chelmsford,CM1,Essex,51.736,0.469
            900008,Colchester,CO1,Essex,51.890,0.900
            900009,Manchester,M1,Greater Manchester,53.480,-2.243
            1452,Wigan,WN1,Greater Manchester,53.545,-2.632
            900010,Ryde,PO33,Isle of Wight,50.715,-1.163
            900011,Leicester,LE1,Leicestershire,52.637,-1.135
            900012,Lincoln,LN1,Lincolnshire,53.231,-0.541
            900013,Oxford,OX1,Oxfordshire,51.752,-1.258
            900014,Bath,BA1,Somerset,51.381,-2.359
            1497,Yeovil,BA20,Somerset,50.942,-2.633
            93482,Cardiff,CF10,South Wales,51.485,-3.179
            900015,Swansea,SA1,South Wales,51.630,-3.944
            95760,Edinburgh,EH1,,55.950,-3.190
            95748,Glasgow,G1,,55.861,-4.250
            219,Bristol,BS1,,51.455,-2.588
            274,Cambridge,CB1,,52.205,0.122
            732,Kettering,NN16,,52.398,-0.726
            1244,St Albans,AL1,,51.752,-0.339
            900016,York,YO1,,53.960,-1.081
            900017,Leeds,LS1,,53.800,-1.549
            """;

    private final List<Town> towns = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();

    Places() {
        for (String line : TABLE.split("\n", 0)) {
            String[] cells = line.split(",", -1);
            Town town =
                    new Town(cells[1], cells[2], cells[3], Double.parseDouble(cells[4]), Double.parseDouble(cells[5]));
            towns.add(town);
            places.add(new Place("REGION", Integer.parseInt(cells[0]), town.name(), List.of(town)));
            places.add(new Place("OUTCODE", 9000 + towns.size(), town.outcode(), List.of(town)));
        }
        COUNTIES.forEach((name, id) -> places.add(new Place("REGION", id, name, towns(name::equals))));
    }

    List<Town> towns(Predicate<String> county) {
        return towns.stream().filter(town -> county.test(town.county())).toList();
    }

    Optional<Place> withIdentifier(String identifier) {
        return places.stream()
                .filter(place -> place.identifier().equals(identifier))
                .findFirst();
    }

    /** In any letter case, with spaces or hyphens. */
    Optional<Place> named(String name) {
        String spaced = name.replace('-', ' ');
        return places.stream()
                .filter(place -> place.name().equalsIgnoreCase(spaced)
                        || place.displayName().equalsIgnoreCase(spaced))
                .findFirst();
    }
}
