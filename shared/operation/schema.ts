/** The part of Swagger 2.0's schema object that custom connectors understand. */
export interface Schema {
  type?: 'string' | 'integer' | 'number' | 'boolean' | 'array' | 'object';
  format?: string;
  description?: string;
  default?: unknown;
  enum?: readonly string[];
  minimum?: number;
  maximum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  example?: unknown;
  'x-ms-summary'?: string;
  'x-ms-visibility'?: 'important' | 'advanced' | 'internal';
  'x-ms-dynamic-values'?: object;
  'x-ms-dynamic-list'?: object;
  'x-ms-notification-url'?: boolean;
  'x-nullable'?: boolean;
}
