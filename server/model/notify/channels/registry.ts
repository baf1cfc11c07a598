// One line for each type of channel. Its twin is server/notify/channels/registry.ts.
export { apprise } from './apprise.js';
export { discord } from './discord.js';
export { googleChat } from './google-chat.js';
export { mail } from './mail.js';
export { mattermost } from './mattermost.js';
export { ntfy } from './ntfy.js';
export { pagerduty } from './pagerduty.js';
export { slack } from './slack.js';
export { teams } from './teams.js';
export { telegram } from './telegram.js';
export { webhook } from './webhook.js';
