/** A market as plain data: the shape of instance JSON. */
export interface InstanceInput {
  readonly version?: 1;
  readonly a: readonly AgentInput[];
  readonly b: readonly AgentInput[];
}

export interface AgentInput {
  /** Any string. Each side has its own namespace. */
  readonly id: string;
  /** The lower quota. @defaultValue 0 */
  readonly min?: number;
  /** The upper quota; 0 takes nobody. @defaultValue 1 */
  readonly max?: number;
  /** Best first; an inner array is a tie. Left out, the agent accepts all who list it, tied. */
  readonly preferences?: readonly (string | readonly string[])[];
}
