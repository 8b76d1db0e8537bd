// The types of the server's JSON responses.

/**
 * @typedef {[number, number]} Point latitude and longitude
 * @typedef {[number, number, number][]} Detail a path detail's intervals: first point, last point, value
 * @typedef {{text: string, distance: number, sign: number, street_name: string, interval: [number, number]}} Instruction
 * @typedef {{time: number, distance: number, weight: number, points: string, instructions: Instruction[],
 *   details: Record<string, Detail | undefined>}} Path
 * @typedef {{leg: number, generation: number, best: number, mean: number, size: number, distinct: number, routes: number[]}} Generation
 * @typedef {{'iga.route_tokens': string[], 'iga.trace': Generation[], 'iga.trace_routes': string[],
 *   'iga.route_changed': boolean, 'iga.reguidance': string, 'iga.saving': number, 'iga.detour'?: number, 'traffic.warning'?: string,
 *   'traffic.departure_time': string, 'traffic.arrival_time': string, 'traffic.time_range'?: [number, number][],
 *   'traffic.learned_share'?: number[]}} Hints
 * @typedef {{paths: Path[], hints: Hints}} Routes
 * @typedef {{weight: number, time: number | null, gap: number | null, visited_nodes: number, search_ms: number, points: string}} Contender
 * @typedef {{routes: Routes, algorithms: Record<string, Contender>}} Trip
 * @typedef {{profile: string, bbox: [number, number, number, number], example: Point[], time_zone: string, example_time: string}} Overview
 * @typedef {'volume' | 'speed' | 'learned'} Basis what a congestion level follows from
 * @typedef {{learned: boolean, roads: {level: string, basis: Basis, rank: number, unlearned: boolean, lines: string[]}[], signals: [number, number, number][]}} Area
 * @typedef {{direction: string, heading: number, lanes: number, capacity: number, volume: number, estimated: boolean, level: string,
 *   occupancy: number | null, cycle: number | null, green: number | null, basis: Basis,
 *   measured_speed: number | null, speed_limit: number | null, local_only: boolean,
 *   unlearned: boolean, learned: {speed: number, wait_seconds: number, speeds: number[]} | null}} Side
 * @typedef {{osm_way_id: number, name: string, kind: string, sides: Side[], hours: {key: string, value: string, understood: boolean}[]}} Road
 * @typedef {{version: number, readings: number, baseline_readings: number, signals: number, learned_links: number, needs_token: boolean,
 *   feeds: {name: string, applied: number, last_error: string | null}[], kafka: {topic: string, error: string | null} | null}} Status
 * @typedef {{version: number, applied: number, unmatched: {line: number, reason: string}[], warnings: string[], shapes?: Shape[]}} Report
 * @typedef {{line: number, matched: boolean, remark: string, polylines: string[]}} Shape
 */

export {};
