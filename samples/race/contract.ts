// What both forms of the profile extension share.

import { defineEvent, type ExtensionApi } from 'eventhub-runtime';

export const NAME = 'com.example.profile';

export const SwitchUser = defineEvent({ name: 'Switch user', type: 'profile', source: 'switch' });

/** The user's profile. A failure is reported, and gives a profile without a plan. */
export async function loadProfile(api: ExtensionApi, user: string): Promise<object> {
  try {
    const response = await api.fetch(`https://profiles.example/${encodeURIComponent(user)}`);
    const { plan } = (await response.json()) as { plan?: unknown };
    return { user, plan };
  } catch (error) {
    api.reportError(error);
    return { user };
  }
}
