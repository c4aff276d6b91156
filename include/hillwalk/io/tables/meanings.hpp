#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <array>
#include <cstdint>
#include <string_view>

// The titles that a table may have. docs/titles.md has the same lists, and a test compares the two.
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
    closed,
    closed_from,
    closed_to,
    late_cost,
    longest_ride,
    // Of vehicles, besides some of the above. Their shift is their window.
    count,
    capacity,
    fixed_cost,
    distance_cost,
    time_cost,
    start,
    end,
    longest_duration,
    first_stops,
    reload_depots,
    most_trips,
    reload_time,
    most_stops,
    longest_distance,
    break_window,
    break_start,
    break_end,
    break_duration,
    regular_duration,
    overtime_cost,
    latest_start,
    speed_factor,
    speed,
    unsupported ///< A constraint that no model has.
};

/// The meanings of a column that holds a whole window, and of those that hold one end each.
struct window_meanings {
    meaning both = meaning::unknown;
    meaning first = meaning::unknown;
    meaning last = meaning::unknown;
};

inline constexpr window_meanings opening_meanings{meaning::window, meaning::earliest, meaning::latest};
inline constexpr window_meanings closed_meanings{meaning::closed, meaning::closed_from, meaning::closed_to};
inline constexpr window_meanings break_meanings{meaning::break_window, meaning::break_start,
                                                meaning::break_end};
inline constexpr std::array all_window_meanings{opening_meanings, closed_meanings, break_meanings};
/// Titles such as "Open 2" count a stop's windows with one digit.
inline constexpr int most_numbered_windows = 9;

/// What the cells of a column are.
enum class content : std::uint8_t { text, number, load, duration, time_of_day };

struct meaning_entry {
    detail::meaning meaning = meaning::unknown;
    std::string_view name{}; ///< As --column and the messages spell it.
    detail::content content = content::text;
    std::string_view titles{}; ///< Here "km" stands for any unit of length, and "h" for any unit of time.
    std::string_view more_titles{};
};

inline constexpr std::string_view note_titles =
    "note, notes, comment, comments, remark, remarks, description, instructions, special instructions, "
    "info, memo, driver notes, status, order status, phone, phone number, phone no, phone 1, phone 2, "
    "tel, telephone, mobile, mobile number, cell, fax, email, website, contact, contact name, contact "
    "person, contact phone, contact number, first name, last name, city, town, suburb, district, county, "
    "province, state, region, country, zip, zip code, postcode, postal code, house number, house no, "
    "street number, floor, apartment, suite, door code, gate code, account, account no, account number, "
    "invoice, invoice no, invoice number, invoice date, invoice amount, order date, order value, order "
    "total, created, created at, updated at, po, po number, tracking no, tracking number, barcode, sku, "
    "product, cod, cod amount, unnamed 0, driver, driver name, driver phone, notiz, bemerkung, "
    "bemerkungen, hinweis, kommentar, telefon, ansprechpartner, plz, postleitzahl, stadt, land, "
    "hausnummer, hausnr, lieferschein, bestelldatum, fahrer, ville, code postal, remarque, commentaire, "
    "chauffeur, nota, notas, observaciones, telefono, ciudad, codigo postal, cp, conductor, cidade, cep, "
    "telefone, observacoes, obs, motorista, citta, autista, plaats, huisnummer, telefoon, opmerking, "
    "uwagi, miasto";
inline constexpr std::string_view earliest_titles =
    "earliest, early, ready, open, opens, opening, start, starts, begin, from, after, not before, "
    "earliest start, available from, open from, tw min, von, ab, beginn, fruhestens, fruehestens, offnet,"
    " offnung, startzeit, debut, ouverture, plus tot, desde, inicio, apertura, abertura, abre, dalle, "
    "inizio, van, vanaf, od";
inline constexpr std::string_view latest_titles =
    "latest, late, due, due by, deadline, cutoff, close, closes, closing, end, ends, finish, to, until, "
    "till, by, before, not after, available to, available until, open to, open until, tw max, bis, ende, "
    "spatestens, spaetestens, schliesst, endzeit, fin, fermeture, plus tard, hasta, cierre, cierra, fim, "
    "ate, fechamento, alle, fine, chiusura, tot";
inline constexpr std::string_view skill_titles =
    "skills, skill, required skills, required skill, skills required, skill required, skills needed, skill "
    "needed, needed skills, requires, needs, "
    "requirements, equipment, required equipment, equipment required, capabilities, features, "
    "fahigkeiten, ausstattung, anforderungen, competences, equipement, habilidades, requisitos, "
    "competenze, vaardigheden";
inline constexpr std::string_view date_titles =
    "date, day, weekday, service date, visit date, shift date, datum, lieferdatum, liefertag, tag, jour, "
    "fecha, dia";

/// The titles of loads are made of parts, and are not here: see `demand_words` and `load_kinds`.
inline constexpr std::array stop_meanings{
    meaning_entry{meaning::ignored, "ignore", content::text},
    meaning_entry{meaning::note, "note", content::text, note_titles},
    meaning_entry{meaning::id, "id", content::text,
                  "id, #, no, nr, n, num, number, code, ref, reference, index, node, node id, stop, cust "
                  "no, cust id, order, order id, order no, order nr, order number, order ref, order "
                  "reference, job, job id, job no, job number, task, task id, store id, store no, store "
                  "number, nummer, kundennummer, kundennr, kdnr, auftrag, auftragsnummer, auftragsnr, "
                  "numero, codigo, codice, pedido, klantnummer"},
    meaning_entry{meaning::name, "name", content::text,
                  "name, customer, client, company, company name, business name, store, store name, shop,"
                  " site, station, patient, ship to, location, place, label, recipient, consignee, outlet, "
                  "outlet name, farm, farm name, kunde, "
                  "kundenname, firma, "
                  "filiale, standort, ort, raison sociale, nom, nombre, nome, cliente, naam, klant, "
                  "nazwa, klient"},
    meaning_entry{meaning::address, "address", content::text,
                  "address, full address, address 1, address 2, address line 1, address line 2, street, "
                  "street address, adresse, anschrift, strasse, rue, direccion, endereco, morada, "
                  "indirizzo, adres"},
    meaning_entry{meaning::x, "x", content::number,
                  "x, x coord, x coordinate, coord x, x pos, pos x, easting, x koordinate, rechtswert"},
    meaning_entry{meaning::y, "y", content::number,
                  "y, y coord, y coordinate, coord y, y pos, pos y, northing, y koordinate, hochwert"},
    meaning_entry{meaning::latitude, "latitude", content::number,
                  "latitude, lat, breite, breitengrad, latitud, latitudine, breedtegraad, szerokosc, "
                  "szerokosc geograficzna"},
    meaning_entry{meaning::longitude, "longitude", content::number,
                  "longitude, lon, lng, long, lange, laenge, langengrad, laengengrad, longitud, "
                  "longitudine, lengtegraad, dlugosc, dlugosc geograficzna"},
    meaning_entry{
        meaning::coordinates, "coordinates", content::text,
        "coordinates, coordinate, coords, gps, lat lon, lat lng, lat long, lat/lon, lat/lng, lat/long, "
        "latitude longitude, latitude/longitude, koordinaten, coordonnees, coordenadas"},
    meaning_entry{meaning::demand, "demand", content::load},
    meaning_entry{meaning::pickup, "pickup", content::load},
    meaning_entry{meaning::earliest, "earliest", content::time_of_day, earliest_titles},
    meaning_entry{meaning::latest, "latest", content::time_of_day, "latest start, due date", latest_titles},
    meaning_entry{meaning::window, "window", content::time_of_day,
                  "window, window 1, time window, time window 1, time windows, tw, tw 1, slot, time slot,"
                  " hours, opening hours, open hours, business hours, receiving hours, opening times, "
                  "delivery time, zeitfenster, lieferfenster, lieferzeit, lieferzeitfenster, "
                  "offnungszeiten, oeffnungszeiten, creneau, creneau horaire, horaires, plage horaire, "
                  "horario, ventana, ventana horaria, franja horaria, janela, orario, fascia oraria, "
                  "tijdvenster, venstertijd, venstertijden, venster"},
    meaning_entry{meaning::service, "service", content::duration,
                  "service, service duration, duration, job duration, stop time, stop minutes, drop time,"
                  " dwell, unload, unloading, unloading duration, offload, handling, load time, loading "
                  "time, on site, time on site, minutes on site, time at stop, visit, visit duration, visit "
                  "length, job length, appointment length, pump time, pumping time, "
                  "servicezeit, standzeit, stoppzeit, entladezeit, abladezeit, dauer, aufenthalt, duree, "
                  "duree service, dechargement, servicio, descarga, duracion, servico, atendimento, "
                  "duracao, servizio, scarico, durata, sosta, servicetijd, lostijd, duur"},
    meaning_entry{meaning::release, "release", content::time_of_day,
                  "release, released, release date, goods ready, ready at depot, freigabe, bereitstellung"},
    meaning_entry{meaning::date, "date", content::text, date_titles},
    meaning_entry{meaning::depot, "depot", content::text, "depot, is depot, is warehouse"},
    meaning_entry{meaning::start, "home depot", content::text,
                  "home depot, assigned depot, from depot, depot id, served from"},
    meaning_entry{meaning::type, "type", content::text,
                  "type, kind, role, category, action, activity, node type, order type, job type, task "
                  "type, typ, art, tipo, soort"},
    meaning_entry{meaning::prize, "prize", content::number,
                  "prize, reward, penalty, skip penalty, skip cost, drop penalty, unserved penalty, "
                  "penalty if skipped, outsourcing cost, pramie, strafe, strafkosten, penalite, premio, "
                  "penalizacion, penalidade"},
    meaning_entry{meaning::optional, "optional", content::text,
                  "optional, is optional, opcional, facultatif"},
    meaning_entry{meaning::required, "required", content::text,
                  "required, is required, mandatory, must serve, must deliver, pflicht, obligatoire, "
                  "obligatorio"},
    meaning_entry{meaning::skills, "skills", content::text, skill_titles},
    meaning_entry{meaning::vehicle, "vehicle", content::text,
                  "vehicle, vehicles, vehicle id, vehicle name, vehicle type, allowed vehicles, assigned "
                  "vehicle, fixed vehicle, required vehicle, truck, truck type, van type, fahrzeug, "
                  "vehicule, vehiculo, veiculo, veicolo, voertuig"},
    meaning_entry{meaning::position, "position", content::number,
                  "fixed position, locked position, fixed sequence, locked sequence, fixed order"},
    meaning_entry{meaning::shipment, "shipment", content::text,
                  "shipment, shipment id, shipment name, shipment no, shipment number, pair, pair id, "
                  "request, request id, sendung, envoi, envio"},
    meaning_entry{meaning::partner, "partner", content::text, "partner, partner id, sibling, paired with"},
    meaning_entry{meaning::pickup_id, "pickup id", content::text,
                  "pickup id, pickup from, pickup at, pickup index, pickup stop"},
    meaning_entry{meaning::delivery_id, "delivery id", content::text,
                  "delivery id, deliver to, delivery index, delivery stop, dropoff id"},
    meaning_entry{meaning::closed, "closed", content::time_of_day,
                  "closed between, closed hours, closed for lunch, lunch, lunch break, lunch closure, "
                  "mittagspause"},
    meaning_entry{meaning::closed_from, "closed from", content::time_of_day,
                  "closed from, lunch from, lunch start, mittagspause von"},
    meaning_entry{meaning::closed_to, "closed to", content::time_of_day,
                  "closed to, closed until, lunch to, lunch until, lunch end, mittagspause bis"},
    meaning_entry{meaning::late_cost, "late cost", content::number,
                  "late cost, late costs, late penalty, lateness cost, lateness penalty, delay cost, "
                  "delay penalty, tardiness cost, tardiness penalty, late cost per h, late penalty per h, "
                  "late fee per h, lateness cost per h, lateness penalty per h, delay cost per h, delay "
                  "penalty per h, cost per minute late, cost per hour late, penalty per minute late, "
                  "penalty per hour late, verspatungskosten, verspatungskosten pro h"},
    meaning_entry{meaning::longest_ride, "longest ride", content::duration,
                  "longest ride, max ride, maximum ride, max ride duration, ride limit, max transit, max "
                  "time in transit, max time in vehicle, max time on board, max fahrzeit, max mitfahrzeit"},
    meaning_entry{meaning::unsupported, "a priority", content::text,
                  "priority, prio, prioritat, priorite, prioridad"}};

/// Of two meanings with one title, the first counts.
inline constexpr std::array vehicle_meanings{
    meaning_entry{meaning::ignored, "ignore", content::text},
    meaning_entry{meaning::note, "note", content::text,
                  "make, brand, year, color, colour, fuel, fuel type, length, width, height, vehicle "
                  "weight, truck weight, van weight, gross weight, gvw, empty weight, kerb weight, curb "
                  "weight, tare, leergewicht, gesamtgewicht",
                  note_titles},
    meaning_entry{meaning::name, "name", content::text,
                  "name, id, #, no, nr, code, label, vehicle, truck, van, bus, bus no, tanker, technician, "
                  "engineer, carer, mezzo, vehicle number, truck number, "
                  "van number, plate, license plate, number plate, registration, reg, fahrzeug, "
                  "bezeichnung, kennzeichen, nom, vehicule, immatriculation, nombre, vehiculo, matricula,"
                  " nome, veiculo, placa, veicolo, targa, naam, voertuig, kenteken, rego, unit no, unit "
                  "number, fleet no, fleet number, camion, pojazd"},
    meaning_entry{meaning::type, "type", content::text,
                  "type, model, class, category, typ, fahrzeugtyp, tipo"},
    meaning_entry{meaning::count, "count", content::text,
                  "count, quantity, qty, available, active, num available, number available, vehicles, "
                  "number of vehicles, no of vehicles, num vehicles, number of trucks, number of vans, "
                  "how many, anzahl, quantite, cantidad, quantidade, quantita, aantal"},
    meaning_entry{meaning::capacity, "capacity", content::load},
    meaning_entry{meaning::fixed_cost, "fixed cost", content::number,
                  "fixed cost, fixed costs, fixed, fix cost, cost fixed, cost per day, fixed cost per "
                  "day, daily cost, day rate, daily rate, cost per use, cost per route, fixkosten, cout "
                  "fixe, coste fijo, costo fijo, custo fixo, costo fisso, vaste kosten"},
    meaning_entry{meaning::distance_cost, "distance cost", content::number,
                  "distance cost, cost per km, costs per km, rate per km, price per km, per km, cost km, "
                  "km cost, km rate, per km cost, distance cost per km, variable cost per km, cost per "
                  "distance, cost per unit distance, cost per unit of distance, unit distance cost, cost "
                  "for each unit of distance, cost per unit, unit cost, variable cost, variable kosten, "
                  "kosten pro km, kosten je km, kosten per km, cout par km, cout per km, coste por km, "
                  "costo por km, custo por km, costo per km"},
    meaning_entry{meaning::time_cost, "time cost", content::number,
                  "time cost, cost per h, costs per h, rate per h, wage per h, driver cost per h, time "
                  "cost per h, per h, hourly cost, hourly rate, hourly wage, cost per time, duration "
                  "cost, unit duration cost, cost per duration, stundensatz, kosten pro h, kosten je h, "
                  "kosten per h, cout par h, coste por h, costo por h, custo por h"},
    meaning_entry{meaning::depot, "depot", content::text,
                  "depot, depot id, home, home depot, base, home base, warehouse, lager, standort, "
                  "deposito, almacen"},
    meaning_entry{meaning::start, "start", content::text,
                  "start, starts, start depot, start id, start point, from, origin, startort, depart, "
                  "inicio, origen, origem, partenza"},
    meaning_entry{meaning::end, "end", content::text,
                  "end, ends, end depot, end id, end point, to, finish, destination, return, return to, "
                  "return to depot, returns to depot, ende, ziel, arrivee, retour, fin, fim, destino, "
                  "arrivo, einde"},
    meaning_entry{meaning::earliest, "shift start", content::time_of_day,
                  "departure, earliest departure, schichtbeginn, schichtstart, arbeitsbeginn, abfahrt",
                  earliest_titles},
    meaning_entry{meaning::latest, "shift end", content::time_of_day,
                  "return time, return by, latest return, latest end, back by, schichtende, arbeitsende",
                  latest_titles},
    meaning_entry{meaning::window, "shift", content::time_of_day,
                  "shift, window, time window, hours, working hours, work hours, shift hours, "
                  "availability, schicht, arbeitszeit, horaires, horario, turno, dienst"},
    meaning_entry{meaning::date, "date", content::text, date_titles},
    meaning_entry{meaning::longest_duration, "longest duration", content::duration,
                  "longest duration, max h, maximum h, duration, max duration, maximum duration, duration"
                  " limit, max route, max route duration, max time, max shift, max shift length, shift "
                  "length, shift duration, max working, max work, max h per day, max dauer, max "
                  "arbeitszeit, duree max, duree maximale, duracion maxima, duracao maxima, durata "
                  "massima"},
    meaning_entry{meaning::skills, "skills", content::text, skill_titles},
    meaning_entry{meaning::first_stops, "first stops", content::text,
                  "first stops, first stop, fixed stops, locked stops, already served, served, visited, "
                  "begins with, starts with, beginning, fixed beginning"},
    meaning_entry{meaning::reload_depots, "reload depots", content::text,
                  "reload depots, reload depot, reload, reload at, can reload, nachladen"},
    meaning_entry{meaning::most_trips, "most trips", content::text,
                  "most trips, max trips, maximum trips, trips, trips per day, touren, max touren, "
                  "viajes, viagens"},
    meaning_entry{meaning::reload_time, "reload time", content::duration,
                  "reload time, reload h, reload duration, reloading time, nachladezeit"},
    meaning_entry{meaning::most_stops, "most stops", content::text,
                  "most stops, max stops, maximum stops, stop limit, max number of stops, max stops per "
                  "route, max stops per day, max drops, max orders, max jobs, max tasks, max visits, max "
                  "deliveries, max customers, max stopps, max arrets, max paradas"},
    meaning_entry{meaning::longest_distance, "longest distance", content::number,
                  "longest distance, max distance, maximum distance, distance limit, max km, maximum km, "
                  "km limit, max route length, max route distance, max travel distance, max distance per "
                  "day, max km per day, max miles per day, range, max range, reichweite, max strecke, "
                  "distance max, autonomie, distancia maxima, autonomia"},
    meaning_entry{meaning::break_window, "break window", content::time_of_day,
                  "break window, break time window, break between, lunch window, lunch break window, "
                  "pausenfenster"},
    meaning_entry{meaning::break_start, "break start", content::time_of_day,
                  "break start, break from, break earliest, earliest break, break earliest start, "
                  "earliest break start, lunch start, lunch from, lunch break start, pausenbeginn, pause "
                  "von, pause ab, debut pause"},
    meaning_entry{meaning::break_end, "break end", content::time_of_day,
                  "break end, break to, break until, break latest, latest break, break latest start, "
                  "latest break start, lunch end, lunch to, lunch until, lunch break end, pausenende, "
                  "pause bis, fin pause"},
    meaning_entry{meaning::break_duration, "break duration", content::duration,
                  "break duration, break length, lunch duration, lunch length, lunch break duration, "
                  "pausendauer, duree pause, break, breaks, break time, lunch, lunch break, pause, "
                  "mittagspause, pausa, descanso"},
    meaning_entry{meaning::regular_duration, "regular duration", content::duration,
                  "regular duration, regular h, regular time, regular working, normal h, standard h, "
                  "contract h, contracted h, overtime after, overtime threshold, regelarbeitszeit, "
                  "sollarbeitszeit, uberstunden ab"},
    meaning_entry{meaning::overtime_cost, "overtime cost", content::number,
                  "overtime cost, overtime costs, overtime cost per h, overtime surcharge per h, overtime "
                  "premium per h, cost per overtime h, unit overtime cost, uberstundenzuschlag pro h, "
                  "overtime, overtime per h, overtime rate, overtime rate per h, hourly overtime rate"},
    meaning_entry{meaning::latest_start, "latest start", content::time_of_day,
                  "latest start, start latest, latest departure, start by, leave by, depart by, spateste "
                  "abfahrt, spatester start"},
    meaning_entry{meaning::speed_factor, "speed factor", content::number,
                  "speed factor, speed multiplier, relative speed, geschwindigkeitsfaktor"},
    meaning_entry{meaning::speed, "speed", content::number,
                  "speed, average speed, avg speed, geschwindigkeit, vitesse, velocidad, velocidade, "
                  "velocita, snelheid"},
    meaning_entry{meaning::unsupported, "a top speed", content::text, "max speed, top speed"}};

/// Words that any title may have besides, as in "Customer latitude".
inline constexpr std::string_view filler_words =
    "CUSTOMER CLIENT STOP DELIVERY DELIVER DROP SITE LOCATION GPS GEO DEG DEGREES DECIMAL WGS84 OF THE AT"
    " DE DU D DI DEL DO DA AU CLIENTE LIVRAISON ENTREGA EUR USD GBP CHF \u20AC \u00A3";
inline constexpr std::string_view fleet_filler_words = "VEHICLE TRUCK VAN";
/// Those that only the title of a time may have, as in "Time window 1 start".
inline constexpr std::string_view time_filler_words =
    "TIME TIMES TW WINDOW TIMEWINDOW SLOT APPT APPOINTMENT RECEIVING HOUR HOURS ARRIVAL ARRIVE SHIFT WORK"
    " LOCAL 1 ZEIT UHRZEIT ZEITFENSTER ANKUNFT ANLIEFERUNG LIEFERUNG LIEFERZEIT SCHICHT HEURE TEMPS "
    "CRENEAU HORA HORARIO TIEMPO VENTANA TURNO TEMPO JANELA ORA TIJD VENSTER VENSTERTIJD TIJDVENSTER";
inline constexpr std::string_view load_filler_words =
    "ORDER TOTAL EST ESTIMATED GROSS NET UP OFF AMOUNT SIZE COUNT SPACES PLACES POSITIONS CARGO IN EN FOR "
    "BRUTTO BRUT "
    "BRUTO";
/// These may stand before a kind of load, as in "No. of pallets".
inline constexpr std::string_view number_words = "NO NUM NUMBER NB NBR NOMBRE NUMERO";
/// The title of a load has a role, a kind, or both: "Pickup", "Weight", "Pickup weight".
inline constexpr std::string_view demand_words =
    "DEMAND DEMANDS DELIVERY DELIVERIES DELIVER LOAD DROPOFF BEDARF NACHFRAGE LIEFERUNG LIEFERMENGE "
    "LADUNG DEMANDE LIVRAISON DEMANDA ENTREGA CARGA DOMANDA CONSEGNA CARICO VRAAG LADING AFLEVEREN";
inline constexpr std::string_view pickup_words =
    "PICKUP PICKUPS PICK COLLECT COLLECTION RETURN RETURNS BACKHAUL ABHOLUNG ABHOLMENGE RETOURE RETOUR "
    "COLLECTE RAMASSAGE ENLEVEMENT RECOGIDA COLETA RECOLHA RITIRO OPHALEN";
inline constexpr std::string_view capacity_words =
    "CAPACITY CAPACITIES CAP MAX MAXIMUM LIMIT LOAD KAPAZITAT KAPAZITAET CAPACITE MAXIMALE CAPACIDAD "
    "CAPACIDADE CARGA MAXIMA MAXIMO CAPACITA CAPACITEIT";
/// These name a capacity for weight.
inline constexpr std::string_view payload_words =
    "PAYLOAD NUTZLAST ZULADUNG PORTATA LAADVERMOGEN LADOWNOSC CHARGE UTILE";
/// A column of text with an unknown title is refused if the title has one of these words.
inline constexpr std::string_view constraint_words =
    "MAX MAXIMUM MIN MINIMUM LIMIT TIME WINDOW DEADLINE DUE OPEN CLOSE CLOSED START END DAYS BREAK LUNCH "
    "DURATION PRIORITY WEIGHT VOLUME LOAD CAPACITY DEMAND HEIGHT LENGTH SPEED RANGE MUST ONLY REQUIRED "
    "REQUIRES NEEDS ALLOWED ACCESS RESTRICTION RESTRICTIONS ASSIGNED VEHICLE SKILL SEQUENCE BEFORE AFTER "
    "COST PROFIT FRIDGE FROZEN CHILLED REFRIGERATED TEMPERATURE LIFT HAZMAT ZONE";
/// Besides "depot" itself. Customers are called so too.
inline constexpr std::string_view depot_words =
    "WAREHOUSE HUB DC LAGER ZENTRALLAGER HAUPTLAGER ENTREPOT DEPOSITO ALMACEN ARMAZEM MAGAZZINO MAGAZIJN "
    "MAGAZYN";
/// What a first row without a load may be called instead.
inline constexpr std::string_view base_words =
    "BASE HQ HEADQUARTERS OFFICE HEADOFFICE YARD GARAGE TERMINAL PLANT FACTORY KITCHEN HOME START ORIGIN "
    "DISTRIBUTIONCENTER DISTRIBUTIONCENTRE CD ZENTRALE BETRIEBSHOF WERK BACKSTUBE SIEGE USINE SEDE";
/// Titles that, unlike "Customer" and "Order", do not say that each row is an order.
inline constexpr std::string_view place_titles =
    "ID NO NR INDEX NODE NAME LABEL PLACE LOCATION CITY TOWN NOTE";
/// A column "Status" with other entries may say that a row is not to be planned.
inline constexpr std::string_view ready_words =
    "OK ACTIVE AVAILABLE INSERVICE READY CONFIRMED OPEN NEW BOOKED SCHEDULED PLANNED UNASSIGNED AKTIV OFFEN "
    "VERFUGBAR BESTATIGT ACTIF CONFIRME DISPONIBLE ACTIVO ATIVO CONFIRMADO";
/// So may any note that starts with one of these.
inline constexpr std::string_view withdrawn_words =
    "CANCELLED CANCELED POSTPONED ONHOLD DONOTDELIVER INACTIVE UNAVAILABLE NOTAVAILABLE OUTOFSERVICE OFFROAD "
    "INSHOP "
    "INREPAIR BROKEN SICK STORNIERT ABGESAGT DEFEKT WERKSTATT KRANK ANNULE ANNULEE CANCELADO ANNULLATO "
    "GEANNULEERD CREDITHOLD ONLEAVE ANNUALLEAVE ONHOLIDAY VACATION DAYOFF INWORKSHOP MAINTENANCE URLAUB "
    "ENPANNE ENTALLER";
inline constexpr std::string_view depot_filler_words =
    "MAIN CENTRAL OUR THE NORTH SOUTH EAST WEST NORD SUD OST A B C";

/// The kinds of load. The first word of each stands for the others.
inline constexpr std::array<std::string_view, 9> load_kinds{
    "WEIGHT WT MASS GEWICHT GESAMTGEWICHT MASSE POIDS PESO WAGA VIKT",
    "VOLUME VOL CUBE VOLUMEN LADEVOLUMEN CUBAGEM",
    "PALLETS PALLET PALETTEN STELLPLATZE PALETTES PALETS PALES PALETES PALETY BANCALI",
    "QUANTITY QTY UNITS PIECES PCS ITEMS MENGE STUCK ANZAHL QUANTITE CANTIDAD UNIDADES QUANTIDADE "
    "QUANTITA AANTAL ILOSC",
    "PARCELS PACKAGES PAKETE COLIS COLLI BULTOS PAQUETES",
    "BOXES CARTONS CASES KARTONS CAJAS CAIXAS",
    "CRATES KISTEN CAISSES",
    "CAGES ROLLCAGES ROLLCONTAINER ROLCONTAINERS",
    "PASSENGERS SEATS PEOPLE PERSONS PAX STUDENTS PUPILS PERSONEN SITZE"};

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
