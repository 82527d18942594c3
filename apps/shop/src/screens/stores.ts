import { Geolocation } from '@capacitor/geolocation';
import { button, page, status } from '../parts';
import { t } from '../texts';

const STORES = [
  { name: 'London', latitude: 51.51, longitude: -0.13 },
  { name: 'Berlin', latitude: 52.52, longitude: 13.4 },
  { name: 'San Francisco', latitude: 37.77, longitude: -122.42 },
];

export function storesScreen(): HTMLElement[] {
  const result = status();
  const locate = async (): Promise<void> => {
    const position = await Geolocation.getCurrentPosition({ enableHighAccuracy: true }).catch(() => undefined);
    if (!position) return void (result.textContent = t('Location is off'));
    const distance = ({ latitude, longitude }: (typeof STORES)[number]): number =>
      Math.hypot(latitude - position.coords.latitude, longitude - position.coords.longitude);
    const nearest = STORES.reduce((best, store) => (distance(store) < distance(best) ? store : best));
    result.textContent = `${t('Nearest store')}: ${nearest.name}`;
  };
  return page('Stores', button('locate', 'Find the nearest store', locate), result);
}
