#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// What a column can hold, and the titles that people give it. Titles are spelled as `key_of` spells them.
namespace hillwalk::io::detail {

enum class meaning : std::uint8_t {
    unknown,
    ignored,
    note,
    // Of stops.
    id,
    name,
    address,
    x,
    y,
    latitude,
    longitude,
    coordinates,
    demand,
    pickup,
    earliest,
    latest,
    window,
    service,
    release,
    date,
    depot,
    type,
    prize,
    optional,
    required,
    skills,
    vehicle,
    position,
    shipment,
    partner,
    pickup_id,
    delivery_id,
    // Of vehicles, besides some of the above. Their shift is their window.
    count,
    capacity,
    fixed_cost,
    distance_cost,
    time_cost,
    start,
    end,
    longest_duration,
    beginning,
    reload_depots,
    most_trips,
    reload_time
};

/// What the cells of a column are.
enum class content : std::uint8_t { text, number, load, duration, time_of_day };

struct meaning_entry {
    detail::meaning meaning = meaning::unknown;
    std::string_view name{}; ///< As --column and the messages spell it.
    detail::content content = content::text;
    std::string_view titles{};
};

inline constexpr std::string_view note_titles =
    "NOTE NOTES COMMENT COMMENTS REMARK REMARKS DESCRIPTION INSTRUCTIONS INFO PHONE PHONENUMBER TEL "
    "TELEPHONE MOBILE EMAIL CONTACT CITY TOWN ZIP ZIPCODE POSTCODE POSTALCODE STATE COUNTRY REGION "
    "HOUSENUMBER DRIVER NOTIZ BEMERKUNG HINWEIS KOMMENTAR TELEFON PLZ STADT LAND HAUSNUMMER FAHRER VILLE "
    "CODEPOSTAL REMARQUE COMMENTAIRE CHAUFFEUR NOTA NOTAS OBSERVACIONES TELEFONO CIUDAD CP CIDADE CEP "
    "TELEFONE OBSERVACOES OBS CITTA PLAATS OPMERKING UWAGI MIASTO";
inline constexpr std::string_view earliest_titles =
    "EARLIEST EARLY READY OPEN OPENS OPENING START BEGIN FROM AFTER NOTBEFORE EARLIESTSTART AVAILABLEFROM "
    "OPENFROM TWMIN VON AB BEGINN FRUHESTENS FRUEHESTENS OFFNET OFFNUNG STARTZEIT DEBUT OUVERTURE PLUSTOT "
    "DESDE INICIO APERTURA ABERTURA ABRE DALLE INIZIO VAN VANAF OD";
inline constexpr std::string_view latest_titles =
    "LATEST LATE DUE DUEBY DEADLINE CLOSE CLOSES CLOSING END FINISH TO UNTIL TILL BY BEFORE NOTAFTER "
    "LATESTSTART AVAILABLETO AVAILABLEUNTIL OPENTO OPENUNTIL TWMAX BIS ENDE SPATESTENS SPAETESTENS SCHLIESST "
    "ENDZEIT FIN FERMETURE PLUSTARD HASTA CIERRE CIERRA FIM ATE FECHAMENTO ALLE FINE CHIUSURA TOT";
inline constexpr std::string_view skill_titles =
    "SKILLS SKILL REQUIREDSKILLS REQUIREDSKILL SKILLSREQUIRED NEEDEDSKILLS REQUIRES NEEDS REQUIREMENTS "
    "EQUIPMENT CAPABILITIES FEATURES FAHIGKEITEN AUSSTATTUNG ANFORDERUNGEN COMPETENCES EQUIPEMENT "
    "HABILIDADES REQUISITOS COMPETENZE VAARDIGHEDEN";

/// The titles of loads are made of parts, and are not here: see `load_kinds`.
inline constexpr std::array stop_meanings{
    meaning_entry{meaning::ignored, "ignore", content::text, ""},
    meaning_entry{meaning::note, "note", content::text, note_titles},
    meaning_entry{
        meaning::id, "id", content::text,
        "ID NO NR N NCLIENT NUM NUMBER CODE REF REFERENCE INDEX NODE STOP ORDER JOB JOBID TASK TASKID "
        "STOREID NUMMER KUNDENNUMMER KUNDENNR KDNR AUFTRAG AUFTRAGSNUMMER NUMERO CODIGO CODICE PEDIDO"},
    meaning_entry{meaning::name, "name", content::text,
                  "NAME CUSTOMER CLIENT COMPANY STORE STORENAME SHOP SITE LOCATION PLACE LABEL RECIPIENT "
                  "KUNDE KUNDENNAME RAISONSOCIALE FIRMA FILIALE STANDORT ORT NOM NOMBRE NOME CLIENTE NAAM "
                  "KLANT NAZWA KLIENT"},
    meaning_entry{meaning::address, "address", content::text,
                  "ADDRESS FULLADDRESS STREET STREETADDRESS ADRESSE ANSCHRIFT STRASSE RUE DIRECCION ENDERECO "
                  "MORADA INDIRIZZO ADRES"},
    meaning_entry{meaning::x, "x", content::number, "X COORDX XPOS POSX EASTING XKOORDINATE RECHTSWERT"},
    meaning_entry{meaning::y, "y", content::number, "Y COORDY YPOS POSY NORTHING YKOORDINATE HOCHWERT"},
    meaning_entry{meaning::latitude, "latitude", content::number,
                  "LATITUDE LAT BREITE BREITENGRAD LATITUD LATITUDINE BREEDTEGRAAD SZEROKOSC"},
    meaning_entry{meaning::longitude, "longitude", content::number,
                  "LONGITUDE LON LNG LONG LANGE LAENGE LANGENGRAD LAENGENGRAD LONGITUD LONGITUDINE "
                  "LENGTEGRAAD DLUGOSC"},
    meaning_entry{meaning::coordinates, "coordinates", content::text,
                  "COORDINATES COORDS GPS LATLON LATLNG LATLONG LATPERLON LATPERLNG LATPERLONG "
                  "LATITUDELONGITUDE KOORDINATEN COORDONNEES COORDENADAS"},
    meaning_entry{meaning::demand, "demand", content::load, ""},
    meaning_entry{meaning::pickup, "pickup", content::load, ""},
    meaning_entry{meaning::earliest, "earliest", content::time_of_day, earliest_titles},
    meaning_entry{meaning::latest, "latest", content::time_of_day, latest_titles},
    meaning_entry{meaning::window, "window", content::time_of_day,
                  "WINDOW TIMEWINDOW TIMEWINDOWS TW SLOT TIMESLOT HOURS OPENINGHOURS OPENHOURS BUSINESSHOURS "
                  "OPENINGTIMES DELIVERYTIME DELIVERYWINDOW ZEITFENSTER LIEFERFENSTER LIEFERZEIT "
                  "OFFNUNGSZEITEN OEFFNUNGSZEITEN CRENEAU CRENEAUHORAIRE HORAIRES PLAGEHORAIRE HORARIO "
                  "VENTANA VENTANAHORARIA JANELA ORARIO FASCIAORARIA TIJDVENSTER VENSTER"},
    meaning_entry{
        meaning::service, "service", content::duration,
        "SERVICE SERVICEDURATION DURATION STOPTIME DWELL UNLOAD UNLOADING UNLOADINGDURATION HANDLING "
        "LOADTIME LOADINGTIME ONSITE TIMEONSITE TIMEATSTOP VISIT VISITDURATION SERVICEZEIT STANDZEIT "
        "STOPPZEIT ENTLADEZEIT DAUER AUFENTHALT DUREE DUREESERVICE SERVICIO DESCARGA DECHARGEMENT SCARICO "
        "DURACION SERVICO ATENDIMENTO DURACAO SERVIZIO DURATA SOSTA SERVICETIJD LOSTIJD DUUR"},
    meaning_entry{meaning::release, "release", content::time_of_day,
                  "RELEASE RELEASED RELEASEDATE GOODSREADY READYATDEPOT FREIGABE BEREITSTELLUNG"},
    meaning_entry{meaning::date, "date", content::text,
                  "DATE DAY DELIVERYDATE WEEKDAY DATUM LIEFERDATUM TAG JOUR FECHA DIA"},
    meaning_entry{meaning::depot, "depot", content::text, "DEPOT ISDEPOT ISWAREHOUSE"},
    meaning_entry{meaning::type, "type", content::text,
                  "TYPE KIND ROLE CATEGORY ACTION ACTIVITY NODETYPE JOBTYPE TASKTYPE TYP ART TIPO SOORT"},
    meaning_entry{meaning::prize, "prize", content::number,
                  "PRIZE REWARD PENALTY SKIPPENALTY SKIPCOST DROPPENALTY UNSERVEDPENALTY PENALTYIFSKIPPED "
                  "OUTSOURCINGCOST PRAMIE STRAFE STRAFKOSTEN PENALITE PREMIO PENALIZACION PENALIDADE"},
    meaning_entry{meaning::optional, "optional", content::text, "OPTIONAL ISOPTIONAL OPCIONAL FACULTATIF"},
    meaning_entry{meaning::required, "required", content::text,
                  "REQUIRED ISREQUIRED MANDATORY PFLICHT OBLIGATOIRE OBLIGATORIO"},
    meaning_entry{meaning::skills, "skills", content::text, skill_titles},
    meaning_entry{meaning::vehicle, "vehicle", content::text,
                  "VEHICLE VEHICLES VEHICLETYPE ALLOWEDVEHICLES ASSIGNEDVEHICLE FIXEDVEHICLE REQUIREDVEHICLE "
                  "TRUCK FAHRZEUG VEHICULE VEHICULO VEICULO VEICOLO VOERTUIG"},
    meaning_entry{meaning::position, "position", content::number,
                  "FIXEDPOSITION LOCKEDPOSITION FIXEDSEQUENCE LOCKEDSEQUENCE FIXEDORDER"},
    meaning_entry{
        meaning::shipment, "shipment", content::text,
        "SHIPMENT SHIPMENTID SHIPMENTNAME SHIPMENTNO PAIR PAIRID REQUEST REQUESTID SENDUNG ENVOI ENVIO"},
    meaning_entry{meaning::partner, "partner", content::text, "PARTNER PARTNERID SIBLING PAIREDWITH"},
    meaning_entry{meaning::pickup_id, "pickup id", content::text,
                  "PICKUPID PICKUPFROM PICKUPAT PICKUPINDEX PICKUPSTOP"},
    meaning_entry{meaning::delivery_id, "delivery id", content::text,
                  "DELIVERYID DELIVERTO DELIVERYINDEX DELIVERYSTOP DROPOFFID"}};

inline constexpr std::array vehicle_meanings{
    meaning_entry{meaning::ignored, "ignore", content::text, ""},
    meaning_entry{meaning::note, "note", content::text, note_titles},
    meaning_entry{meaning::name, "name", content::text,
                  "NAME VEHICLE TRUCK VAN VEHICLEID VEHICLENO VEHICLENUMBER TRUCKID PLATE LICENSEPLATE "
                  "KENNZEICHEN MATRICULA ID NO NR FAHRZEUG BEZEICHNUNG NOM VEHICULE NOMBRE VEHICULO NOME "
                  "VEICULO VEICOLO NAAM VOERTUIG"},
    meaning_entry{meaning::type, "type", content::text, "TYPE MODEL CLASS TYP FAHRZEUGTYP TIPO"},
    meaning_entry{meaning::count, "count", content::text,
                  "COUNT NUMBER NUM QUANTITY QTY AVAILABLE NUMAVAILABLE NUMBERAVAILABLE VEHICLES "
                  "NUMBEROFVEHICLES NUMVEHICLES HOWMANY ANZAHL QUANTITE CANTIDAD QUANTIDADE QUANTITA AANTAL"},
    meaning_entry{meaning::capacity, "capacity", content::load, ""},
    meaning_entry{meaning::fixed_cost, "fixed cost", content::number,
                  "FIXEDCOST FIXEDCOSTS FIXED FIXCOST COSTFIXED COSTPERDAY DAILYCOST DAYRATE COSTPERUSE "
                  "FIXKOSTEN COUTFIXE COSTEFIJO COSTOFIJO CUSTOFIXO COSTOFISSO VASTEKOSTEN"},
    meaning_entry{meaning::distance_cost, "distance cost", content::number,
                  "DISTANCECOST COSTPERDISTANCE COSTPERUNITDISTANCE COSTPERUNITOFDISTANCE UNITDISTANCECOST "
                  "COSTFOREACHUNITOFDISTANCE COSTPERUNIT UNITCOST VARIABLECOST VARIABLEKOSTEN"},
    meaning_entry{meaning::time_cost, "time cost", content::number,
                  "TIMECOST COSTPERTIME DURATIONCOST UNITDURATIONCOST COSTPERDURATION"},
    meaning_entry{meaning::depot, "depot", content::text,
                  "DEPOT HOME HOMEDEPOT BASE WAREHOUSE LAGER STANDORT DEPOSITO ALMACEN"},
    meaning_entry{meaning::start, "start", content::text,
                  "START STARTS STARTDEPOT STARTLOCATION STARTID FROM ORIGIN STARTORT DEPART INICIO ORIGEN "
                  "ORIGEM PARTENZA"},
    meaning_entry{meaning::end, "end", content::text,
                  "END ENDS ENDDEPOT ENDLOCATION ENDID TO FINISH DESTINATION RETURN RETURNTO RETURNTODEPOT "
                  "ENDE ZIEL ARRIVEE RETOUR FIN FIM DESTINO ARRIVO EINDE"},
    meaning_entry{meaning::earliest, "shift start", content::time_of_day, earliest_titles},
    meaning_entry{meaning::latest, "shift end", content::time_of_day, latest_titles},
    meaning_entry{meaning::window, "shift", content::time_of_day,
                  "SHIFT WINDOW TIMEWINDOW HOURS WORKINGHOURS WORKHOURS SHIFTHOURS AVAILABILITY SCHICHT "
                  "ARBEITSZEIT HORAIRES HORARIO TURNO DIENST"},
    meaning_entry{
        meaning::longest_duration, "longest duration", content::duration,
        "LONGESTDURATION MAXDURATION MAXIMUMDURATION DURATION DURATIONLIMIT MAXROUTEDURATION MAXROUTETIME "
        "MAXTIME MAXSHIFT MAXSHIFTLENGTH SHIFTLENGTH SHIFTDURATION MAXWORKINGTIME MAXWORKTIME MAXWORKING "
        "MAXDAUER MAXARBEITSZEIT DUREEMAX DUREEMAXIMALE DURACIONMAXIMA DURACAOMAXIMA DURATAMASSIMA"},
    meaning_entry{meaning::skills, "skills", content::text, skill_titles},
    meaning_entry{meaning::beginning, "beginning", content::text,
                  "BEGINNING FIXEDBEGINNING BEGINSWITH STARTSWITH FIRSTSTOPS FIRSTSTOP FIXEDSTOPS "
                  "LOCKEDSTOPS ALREADYSERVED SERVED VISITED"},
    meaning_entry{meaning::reload_depots, "reload depots", content::text,
                  "RELOADDEPOTS RELOADDEPOT RELOAD RELOADAT CANRELOAD NACHLADEN"},
    meaning_entry{meaning::most_trips, "most trips", content::text,
                  "MOSTTRIPS MAXTRIPS MAXIMUMTRIPS TRIPS TOUREN MAXTOUREN VIAJES VIAGENS"},
    meaning_entry{meaning::reload_time, "reload time", content::duration,
                  "RELOADTIME RELOADDURATION RELOADINGTIME NACHLADEZEIT"}};

/// Words that a title may have besides, as in "Customer latitude" and "Delivery window start".
inline constexpr std::string_view filler_words =
    "CUSTOMER CLIENT STOP ORDER DELIVERY DELIVER DROP SITE LOCATION VEHICLE TRUCK GPS GEO OF THE AT DE DU D "
    "DI DEL DO DA AU EUR USD GBP CHF \u20AC \u00A3 CLIENTE LIVRAISON ENTREGA";
inline constexpr std::string_view time_words =
    "TIME TIMES TW WINDOW TIMEWINDOW SLOT APPT APPOINTMENT RECEIVING HOUR HOURS ANLIEFERUNG ANKUNFT "
    "LIEFERZEIT UHRZEIT VENSTER ARRIVAL ARRIVE SHIFT WORK ZEIT ZEITFENSTER LIEFERUNG SCHICHT HEURE TEMPS "
    "CRENEAU HORA HORARIO TIEMPO VENTANA TURNO TEMPO JANELA ORA TIJD";

/// The title of a load has a role, a kind, or both: "Pickup", "Weight", "Pickup weight".
inline constexpr std::string_view demand_words =
    "DEMAND DEMANDS DELIVERY DELIVERIES DELIVER LOAD DROPOFF BEDARF NACHFRAGE LIEFERUNG LIEFERMENGE LADUNG "
    "DEMANDE LIVRAISON CHARGE DEMANDA ENTREGA CARGA DOMANDA CONSEGNA CARICO VRAAG LADING AFLEVEREN";
inline constexpr std::string_view pickup_words =
    "PICKUP PICKUPS PICK COLLECT COLLECTION RETURN RETURNS BACKHAUL ABHOLUNG ABHOLMENGE RETOURE RETOUR "
    "COLLECTE RAMASSAGE ENLEVEMENT RECOGIDA COLETA RECOLHA RITIRO OPHALEN";
inline constexpr std::string_view capacity_words =
    "CAPACITY CAPACITIES CAP PAYLOAD KAPAZITAT KAPAZITAET NUTZLAST ZULADUNG CAPACITE CAPACIDAD CAPACIDADE "
    "CAPACITA PORTATA CAPACITEIT LAADVERMOGEN";
inline constexpr std::string_view limit_words = "MAX MAXIMUM MAXIMALE MAXIMA MAXIMO LIMIT LOAD CHARGE CARGA";
inline constexpr std::string_view load_filler_words =
    "TOTAL GROSS UP OFF AMOUNT SIZE IN EN FOR UTILE BRUTTO BRUT BRUTO NB NBR NO NUM NUMBER NOMBRE NUMERO";

/// The kinds of load. The first word of each stands for the others. A single capacity is for the first kind
/// that a table has.
inline constexpr std::array<std::string_view, 8> load_kinds{
    "WEIGHT WT MASS GEWICHT GESAMTGEWICHT MASSE POIDS PESO WAGA VIKT",
    "VOLUME VOL CUBE VOLUMEN LADEVOLUMEN",
    "PALLETS PALLET PALETTEN STELLPLATZE PALETTES PALETS PALES PALETES PALETY BANCALI",
    "QUANTITY QTY UNITS PIECES PCS ITEMS MENGE STUCK ANZAHL QUANTITE CANTIDAD UNIDADES QUANTIDADE QUANTITA "
    "AANTAL ILOSC",
    "PARCELS PACKAGES PAKETE COLIS COLLI BULTOS PAQUETES",
    "BOXES CARTONS CASES KARTONS CAJAS CAIXAS",
    "CRATES KISTEN CAISSES",
    "PASSENGERS SEATS PEOPLE PERSONS PAX PERSONEN SITZE"};

inline constexpr std::string_view cost_words =
    "COST COSTS RATE PRICE PER EUR USD KOSTEN COUT COSTE COSTO CUSTO HOURLY STUNDENSATZ";

/// An unknown title with one of these words may be that of a constraint.
inline constexpr std::string_view constraint_words =
    "MAX MAXIMUM MIN MINIMUM LIMIT TIME WINDOW DEADLINE DUE OPEN CLOSE START END BREAK LUNCH DURATION "
    "PRIORITY WEIGHT VOLUME LOAD CAPACITY DEMAND HEIGHT LENGTH SPEED RANGE MUST ONLY REQUIRED REQUIRES NEEDS "
    "ALLOWED SKILL SEQUENCE BEFORE AFTER COST PROFIT FRIDGE FROZEN CHILLED REFRIGERATED LIFT HAZMAT ZONE";

inline constexpr std::string_view depot_words =
    "DEPOT DEPOTS WAREHOUSE HUB DC LAGER ZENTRALLAGER HAUPTLAGER ENTREPOT DEPOSITO ALMACEN ARMAZEM MAGAZZINO "
    "MAGAZIJN MAGAZYN";

} // namespace hillwalk::io::detail
